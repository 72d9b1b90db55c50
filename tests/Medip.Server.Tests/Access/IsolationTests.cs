using Google.Protobuf;
using Google.Protobuf.Reflection;
using Medip.Engine;
using Medip.V1;
using static Medip.Testing.TestVenue;

namespace Medip.Server.Tests.Access;

/// <summary>MM1 and DL1 have business of every private kind. MM5, a maker with no role in bills, tries every RPC on it.</summary>
public sealed class IsolationTests
{
    private const string Outsider = "MM5";

    // Parties, a suspended proposal's size, a consent request's size, an account, and what the operator wrote.
    private static readonly string[] Private =
    [
        "MM1", "DL1", "77700000", "1300000", "90001",
        "secret-waiver", "secret-charge", "SECRET-INVOICE", "secret-message", "secret-switch", "secret-order",
    ];

    private static readonly (string Participant, string Isin)[] Aims =
        [("", ""), ("MM1", ""), ("MM1", Bond), ("DL1", Bill), ("", Bill), ("", "PTOTEYOE0031")];

    [Fact]
    public async Task Nobody_but_an_overseer_can_read_anothers_business_or_another_segment()
    {
        await using var venue = await WithBusiness();
        var (overseen, outside) = (await ReadAll(venue, "regulator"), await ReadAll(venue, Outsider));
        var issuers = await ReadAll(venue, "issuer");

        // The daily reports exist only after the close, and the proposals only before it.
        await venue.At("20:00:00");
        (outside, issuers) = ([.. outside, .. await ReadAll(venue, Outsider)], [.. issuers, .. await ReadAll(venue, "issuer")]);

        Assert.All(
            Private.Append(Bill), text => Assert.Contains(overseen, answer => answer.Contains(text, StringComparison.Ordinal)));
        Assert.All(Private.Append(Bill), text => Assert.DoesNotContain(outside, answer => Reveals(answer, text)));
        Assert.All(Private, text => Assert.DoesNotContain(issuers, answer => Reveals(answer, text)));
    }

    [Fact]
    public async Task No_rpc_lets_a_participant_touch_anothers_business()
    {
        await using var venue = await WithBusiness();
        List<string> before = [.. await ReadAll(venue, "MM1"), .. await ReadAll(venue, "DL1")];

        // To accept a proposal is every participant's right, and so is sending a message.
        foreach (var rpc in (await Rpc.Of(venue))
            .Where(rpc => !rpc.OnlyReads && rpc.Method.Name is not ("Accept" or "SendMessage")))
        {
            foreach (var request in Aimed(rpc)
                .Where(request => request.Descriptor.FindFieldByName("participant")?.Accessor.GetValue(request) is not ""))
            {
                await rpc.Call(venue[Outsider].Invoker, request);
            }
        }

        Assert.Equal(before, [.. await ReadAll(venue, "MM1"), .. await ReadAll(venue, "DL1")]);
        Assert.NotNull((await venue["MM1"].Trading.ConfirmAsync(new() { RequestId = 1 })).Outcome.Answer.Trade);
    }

    // The directory of participants names them all, and says no more.
    private static bool Reveals(string answer, string text) => answer.Contains(text, StringComparison.Ordinal)
        && !(text is "MM1" or "DL1" && answer.StartsWith("QueryService.ListParticipants", StringComparison.Ordinal));

    private static async Task<TestVenue> WithBusiness()
    {
        var venue = await Start();
        var today = venue.Venue.View.Date;
        await venue.Trade();
        await venue.Propose("MM1", "2.020", "2.000", isin: Bill);
        Assert.Single((await venue.Accept("DL1", "bill", V1.Side.Buy, "2.000", isin: Bill)).Acceptance.Trades);
        await venue.Propose("MM1", "93.10", "93.30");
        await venue.Accept("DL1", "small", V1.Side.Buy, "93.30", 1_300_000);
        await venue.Propose("MM1", "93.10", "93.30", 77_700_000, "PTOTEYOE0031");
        await venue["MM1"].Trading.SuspendAsync(new() { Isin = "PTOTEYOE0031" });
        await venue.Venue.Execute(venue.Venue.View.Callers.Find(venue.SecretOf("DL1")), new RequestCancellation(1));
        await venue.Venue.Execute(null, new GrantWaiver("MM1", null, new(today.AddDays(1), today.AddDays(2)), "secret-waiver"));
        await venue.Venue.Execute(null, new OpenCase("MM1", "secret-charge", today));
        await venue.Venue.Execute(null, new RecordInvoice("SECRET-INVOICE", "MM1", 100, today));
        await venue.Venue.Execute(null, new SendNotice(["MM1"], null, "secret-message"));
        await venue.Venue.Execute(null, new EngageKillSwitch("DL2", "secret-switch"));
        await venue.Venue.Execute(null, new SetLimits(Bill, new(MaxQuantity: 500_000_000)));

        await venue.Operator.Futures.AddFuturesContractAsync(new() { Supplied = "BCP" });
        var month = (await venue.Operator.Futures.ListFuturesContractsAsync(new())).Contracts[0].Months[0].Code;
        foreach (var (member, side, lots) in new[] { ("MM1", V1.Side.Sell, 5), ("DL1", V1.Side.Buy, 3) })
        {
            await venue[member].Futures.PlaceFuturesOrderAsync(
                new() { Id = "secret-order", Month = month, Side = side, Quantity = lots, Price = "0.55" });
        }

        return venue;
    }

    /// <summary>Every answer that a key can get from every RPC that reads, every report, and its private stream.</summary>
    private static async Task<List<string>> ReadAll(TestVenue venue, string who)
    {
        var reports = (await venue.Operator.Query.ListReportsAsync(new())).Reports.Select(report => report.Name).ToList();
        var answers = new List<string>();
        foreach (var rpc in (await Rpc.Of(venue)).Where(rpc => rpc.OnlyReads))
        {
            var requests = rpc.Method.Name != "GetReport" ? Aimed(rpc)
                : reports.SelectMany(
                    name => Aimed(rpc).Select(request => new GetReportRequest((GetReportRequest)request) { Name = name }));
            foreach (var request in requests)
            {
                var (_, responses) = await rpc.Call(venue[who].Invoker, request);
                answers.AddRange(responses.Select(response =>
                    $"{rpc.Name} {(response is GetReportResponse report ? report.Content.ToStringUtf8() : response)}"));
            }
        }

        if (who != "issuer")
        {
            var last = (await venue.Venue.PostTrade.Registered(default)).Read(database => database.Number(
                PostTrade.FactQueries.LastSequenceSql, who == "regulator" ? Primitives.Actor.Operators : who));
            using var events = venue[who].PrivateStream.StreamEvents(new() { After = 0 });
            await (last == 0 ? Task.CompletedTask : events.ResponseStream.Next(next =>
            {
                answers.Add($"StreamEvents {next}");
                return next.Sequence == (ulong)last;
            }));
        }

        return answers;
    }

    /// <summary>The empty request, and requests whose fields point at the others' things.</summary>
    private static IEnumerable<IMessage> Aimed(Rpc rpc) =>
        Aims.Select(aim =>
        {
            var request = rpc.NewRequest();
            foreach (var field in request.Descriptor.Fields.InDeclarationOrder()
                .Where(field => !field.IsRepeated && aim != ("", "")))
            {
                object? value = (field.Name, field.FieldType) switch
                {
                    ("participant", _) => aim.Participant,
                    ("isin", _) => aim.Isin,
                    ("id", _) => "secret-order",
                    ("reason" or "answer", _) => "Because",
                    ("quote" or "bid" or "offer", _) => "2.000",
                    ("quantity", _) => 10_000_000L,
                    ("trade_id" or "request_id", _) => 1L,
                    (_, FieldType.Int32) when field.Name.EndsWith("_id", StringComparison.Ordinal) => 1,
                    _ => null,
                };
                if (value is not null)
                {
                    field.Accessor.SetValue(request, value);
                }
            }

            return request;
        }).Distinct();
}
