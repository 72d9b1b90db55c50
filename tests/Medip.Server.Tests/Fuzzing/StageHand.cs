using Medip.Engine;
using Medip.Primitives;

namespace Medip.Server.Tests.Fuzzing;

/// <summary>Moves the clock, and brings about the states that random requests would seldom reach by themselves.</summary>
internal sealed class StageHand(Random luck, TestVenue venue)
{
    public static readonly string[] Members = ["MM1", "MM1", "MM2", "MM3", "MM6", "DL1", "DL1", "AD1"];

    public static readonly string[] Contracts = ["BCP", "PSI20", "IBOV"];

    public long LastTrade { get; private set; }

    public long LastConsentRequest { get; private set; }

    /// <summary>The futures months now listed, the nearest of each contract most often.</summary>
    public string[] Months { get; private set; } = [];

    public async Task OpenProceedings()
    {
        foreach (var contract in Contracts)
        {
            await venue.Operator.Futures.AddFuturesContractAsync(new() { Supplied = contract });
        }

        var applicant =
            venue.Venue.View.Participants[0] with { Code = "NEW1", Name = "New", Bic = "TSTYPT20", Account = "90099" };
        await Try(null, new RecordApplication(applicant, new(300_000_000)));
        await Try(null, new ChangeRulebook(System.Collections.Immutable.ImmutableSortedDictionary<string, string>.Empty
            .Add("public_feed", "true"), null, WithoutNotice: true));
        foreach (var (id, accused) in new[] { (1, "MM2"), (2, "DL1") })
        {
            await Try(null, new OpenCase(accused, "A charge", venue.Venue.View.Date));
            await Try(null, new AnswerCase(id, "An answer"));
            await Try(null, new ReferCase(id));
            await Try(null, new RecordOpinion(id, "An opinion"));
        }
    }

    /// <summary>A request for consent, and a trade in some stage of a dispute, last only minutes.</summary>
    public async Task Prepare(Rpc rpc)
    {
        if (rpc.Method.Service.Name == "FuturesService")
        {
            var listed = (await venue.Operator.Futures.ListFuturesContractsAsync(new())).Contracts;
            var months = listed.SelectMany(contract => contract.Months.Take(luck.Next(4) == 0 ? 12 : 1));
            Months = [.. months.Select(month => month.Code), "BZ27"];
        }

        var answersConsent = rpc.Method.Name is "Confirm" or "Decline";
        if (!(answersConsent || rpc.Method.Service.Name == "CancellationService") || luck.Next(3) > 0)
        {
            return;
        }

        await Record.ExceptionAsync(async () =>
        {
            await venue.Propose("MM1", "93.10", "93.30");
            await venue.Accept("DL1", $"staged-{luck.Next()}", V1.Side.Buy, "93.30", answersConsent ? 1_000_000 : 10_000_000);
            (LastTrade, LastConsentRequest) = await venue.Venue.Ask(
                null, state => (state.Market.Trades.NextId - 1, state.Market.SmallAcceptances.Capture().LastId));
        });
        (string? Who, Command Command)[] dispute =
        [
            ("DL1", new RequestCancellation(LastTrade)),
            ("MM1", new RefuseCancellation(LastTrade)),
            (null, new NamePoll(LastTrade, ["MM2", "MM3", "MM4", "MM5", "MM6"])),
            ("MM4", new GiveFairQuote(LastTrade, 93.00m, 93.05m)),
            ("MM5", new GiveFairQuote(LastTrade, 93.00m, 93.05m)),
            ("MM6", new GiveFairQuote(LastTrade, 93.00m, 93.05m)),
            ("MM3", new GiveFairQuote(LastTrade, 93.00m, 93.05m)),
        ];
        var steps = rpc.Method.Name switch { "RefuseCancellation" => 1, "NamePoll" => 2, _ => luck.Next(dispute.Length + 1) };
        foreach (var (who, command) in dispute.Take(answersConsent ? 0 : steps))
        {
            await Try(who, command);
        }

        venue.Clock.Advance(TimeSpan.FromMinutes(rpc.Method.Name == "ReplacePolledMember" ? 16 : 0));
    }

    public async Task LetTimePass()
    {
        var (now, roll) = (venue.Venue.Now, luck.Next(200));
        var morning = MarketTime.At(MarketTime.DateOf(now).AddDays(luck.Next(4) == 0 ? 14 : 1), new(luck.Next(7, 10), 45));
        venue.Clock.SetUtcNow((roll == 0 ? morning : now + TimeSpan.FromSeconds(roll < 6 ? luck.Next(1800) : 1)).Utc);

        // A halt, a kill switch or a held phase would otherwise leave most of a run with nothing to trade.
        if (roll % 20 == 1)
        {
            await Task.WhenAll(
            [
                .. venue.Venue.View.Halts.Select(scope => Try(null, new Unhalt(scope))),
                .. Members.Distinct().Select(member => Try(null, new LiftKillSwitch(member, Both: true))),
                Try(null, new ReinstateInstrument(TestVenue.Bond)),
                Try(null, new SetLimits(TestVenue.Bond, TradingLimits.None)),
                Try(null, new MovePhase(Phase.Open)),
            ]);
        }
    }

    // Earlier requests may have made any of these impossible.
    private async Task Try(string? who, Command command) => await Record.ExceptionAsync(
        () => venue.Venue.Execute(who is null ? null : venue.Venue.View.Callers.Find(venue.SecretOf(who)), command));
}
