// Makes a market in one bond. Usage: Maker ISIN MID, with MEDIP_SERVER and MEDIP_KEY set.
using Medip.Client;
using Medip.V1;

var (isin, mid, size) = (args[0], Price.Parse(args[1]), Quantity.Parse("10m"));
using var venue = new VenueConnection(Setting("MEDIP_SERVER"), Setting("MEDIP_KEY"));
var me = (await venue.Query.GetCallerAsync(new())).Participant.Code;
var position = await venue.GetEventPositionAsync(StreamStart.Now);

// Runs again on each new session. The venue suspends the old session's proposals, so quote afresh.
await venue.MakeMarketAsync(async (session, ended) =>
{
    await Quote(session);
    await foreach (var told in venue.ReadEventsAsync(position, ended))
    {
        position = told.Sequence;
        if (told.Trade is { } trade && trade.Isin == isin)
        {
            Console.WriteLine($"{trade.Buyer} bought {new Quantity(trade.Quantity)} from {trade.Seller} at {trade.Price}");
            mid += trade.Buyer == me ? -0.02m : 0.02m;
            await Quote(session);
        }
        else if (told.ConsentRequest is { } asked && asked.Isin == isin)
        {
            await session.SendAsync([new() { Confirm = new() { RequestId = asked.RequestId } }]);
        }
        else if (told.Notice?.Topic is "phase" or "unhalt")
        {
            await Quote(session);
        }
    }
});

async Task Quote(MakerSession session)
{
    var outcomes = await session.ProposeManyAsync([new(isin, mid - 0.05m, size, mid + 0.05m, size)]);
    Console.WriteLine(outcomes[0].Rejection?.Message ?? $"Quoting around {mid}");
}

static string Setting(string name) => Environment.GetEnvironmentVariable(name) ?? throw new ArgumentException($"Set {name}.");
