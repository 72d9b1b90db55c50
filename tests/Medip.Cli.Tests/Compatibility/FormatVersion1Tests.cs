using Medip.Client;
using Medip.Server;
using Medip.V1;
using Microsoft.Extensions.Time.Testing;
using Serilog.Core;

namespace Medip.Cli.Tests;

/// <summary>
/// <c>Fixtures/format-1</c> is a data directory of format version 1, and is never written again. It has one closed day, sealed,
/// and a second that only the journal holds, as after a crash at 10:00 on 22 December 2026.
/// </summary>
public sealed class FormatVersion1Tests : IDisposable
{
    private static readonly string Fixture = Repository.PathTo("tests", "Medip.Cli.Tests", "Compatibility", "Fixtures");

    private readonly TempFolder folder = new();

    public FormatVersion1Tests()
    {
        foreach (var file in Directory.GetFiles(Path.Combine(Fixture, "format-1"), "*", SearchOption.AllDirectories))
        {
            var copy = folder.PathTo(Path.GetRelativePath(Fixture, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }
    }

    private string Data => folder.PathTo("format-1");

    [Fact]
    public async Task It_verifies_and_gives_the_trades_that_it_gave_when_it_was_written()
    {
        (await MedipCommand.Run("journal", "verify", "--data", Data)).Succeeded();
        (await MedipCommand.Run("register", "export", "--data", Data, "--out", folder.PathTo("trades.csv"))).Succeeded();

        // A later release may add columns at the end.
        var (expected, actual) =
            (File.ReadAllLines(Path.Combine(Fixture, "format-1-trades.csv")), File.ReadAllLines(folder.PathTo("trades.csv")));
        Assert.Equal(expected.Length, actual.Length);
        Assert.All(expected.Zip(actual), lines => Assert.StartsWith(lines.First, lines.Second, StringComparison.Ordinal));
    }

    [Fact]
    public async Task It_opens_whole_and_trades_on_without_releasing_a_batch_again()
    {
        var clock = new FakeTimeProvider(TestVenue.Wall("2026-12-22T10:05:00").Utc);
        using var venue = Venue.Open(new(Data) { Clock = clock }, Logger.None);
        using var invoker = new DirectInvoker(venue, Logger.None);
        using VenueConnection maker = await Connect("MM1"), dealer = await Connect("DL1");
        var acceptance = new AcceptRequest
        {
            Id = "a1",
            Isin = TestVenue.Bond,
            Side = Side.Buy,
            Quantity = 6_000_000,
            Limit = "93.30",
        };

        var kept = Assert.Single((await maker.Query.ListProposalsAsync(new())).Proposals);
        var repeated = (await dealer.Trading.AcceptAsync(acceptance)).Outcome.Acceptance;
        await maker.Trading.ResumeAsync(new() { All = true });
        acceptance.Id = "new";
        var fresh = (await dealer.Trading.AcceptAsync(acceptance)).Outcome.Acceptance;
        clock.SetUtcNow(TestVenue.Wall("2026-12-22T17:30:00").Utc);
        await venue.Advance();
        await venue.PostTrade.Filed(default);

        Assert.Equal((ProposalStatus.Suspended, "93.30", 4_000_000), (kept.Status, kept.Offer, kept.OfferQuantity));
        Assert.Equal((true, 4), (repeated.Repeat, Assert.Single(repeated.Trades).TradeId));
        Assert.Equal((5, 4_000_000), (Assert.Single(fresh.Trades).TradeId, fresh.FilledQuantity));
        Assert.Equal(["2026-12-22-00001"], Directory.GetDirectories(venue.Data.OutboxPath).Select(Path.GetFileName));
        Assert.Equal((9, 26), (venue.View.Participants.Length, venue.View.Instruments.Length));

        async Task<VenueConnection> Connect(string code) =>
            new(invoker, (await venue.IssueKey(null, KeyRoles.Participant, code, "desk")).Secret);
    }

    public void Dispose() => folder.Dispose();
}
