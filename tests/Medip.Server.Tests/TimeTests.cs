using System.Globalization;
using Medip.Engine;
using Medip.PostTrade;
using static Medip.Testing.TestVenue;

namespace Medip.Server.Tests;

public sealed class TimeTests
{
    [Fact]
    public async Task A_clock_that_steps_back_never_takes_the_venues_time_with_it()
    {
        await using var venue = await Start();
        var first = await venue.Trade("a1");

        venue.Clock.AdjustTime(Wall("2026-12-20T07:00:00").Utc);
        var second = await venue.Trade("a2");
        await venue.Restart();
        var third = await venue.Trade("a3");
        var status = (await venue.Operator.Query.GetStatusAsync(new())).Status;

        Assert.Equal([first.Time, first.Time, first.Time], new[] { second.Time, third.Time, status.Time });
        Assert.Equal(("2026-12-21", V1.Phase.Open), (status.Date, status.Phase));
    }

    [Fact]
    public async Task A_clock_that_steps_back_over_the_close_neither_opens_the_day_nor_closes_it_again()
    {
        await using var venue = await Start();
        await venue.Trade();
        await venue.At("17:30:00");

        venue.Clock.AdjustTime(Wall("2026-12-21T17:00:00").Utc);
        Assert.Equal(V1.RejectionReason.WrongPhase, (await venue.Propose("MM1", "93.10", "93.30")).Rejection.Reason);
        await venue.At("17:31:00");

        Assert.Equal([("2026-12-21-00001", 2)], await Batches(venue));
    }

    [Theory]
    [InlineData("2027-10-29", 2, "2027-11-01", 1)]
    [InlineData("2028-03-24", 1, "2028-03-27", 2)]
    public async Task The_phases_keep_to_wall_time_on_both_sides_of_a_summer_time_change(
        string friday, int before, string monday, int after)
    {
        await using var venue = await Start($"{friday}T00:00:00");
        foreach (var (date, offset) in new[] { (friday, before), (monday, after) })
        {
            Assert.Equal(Phase.Closed, await PhaseAt(date, "07:29:59", offset));
            Assert.Equal(Phase.Preliminary, await PhaseAt(date, "08:29:59", offset));
            Assert.Equal(Phase.Open, await PhaseAt(date, "08:30:00", offset));
            await venue.Propose("MM1", "93.10", "93.30");
            Assert.Equal(Phase.Open, await PhaseAt(date, "17:29:59", offset));
            Assert.Equal(Phase.Closed, await PhaseAt(date, "17:30:00", offset));
        }

        Assert.Equal([TimeSpan.FromHours(9), TimeSpan.FromHours(9)], (await Results(venue)).Select(result => result.Quoted));

        async Task<Phase> PhaseAt(string date, string time, int offset)
        {
            venue.Clock.SetUtcNow(
                DateTimeOffset.Parse($"{date}T{time}+0{offset}:00", CultureInfo.InvariantCulture).ToUniversalTime());
            await venue.Venue.Advance();
            return venue.Venue.View.Phase;
        }
    }

    [Fact]
    public async Task A_server_that_was_down_across_the_close_closes_each_day_once_at_its_own_time()
    {
        await using var venue = await Start();
        await venue.Trade();
        await venue.Propose("MM1", "93.10", "93.30");
        await venue.At("11:00:00");

        await venue.Restart(() => venue.Clock.SetUtcNow(Wall("2026-12-23T09:00:00").Utc));
        await venue.Restart();

        Assert.Equal([("2026-12-21-00001", 2), ("2026-12-22-00001", 0)], await Batches(venue));
        var closes = venue.Venue.PostTrade.Register.Facts<DayClosed>(DateOnly.MinValue, DateOnly.MaxValue);
        Assert.Equal([Wall("2026-12-21T17:30:00"), Wall("2026-12-22T17:30:00")], closes.Select(close => close.Time));

        // The venue ran for two hours of nine and a half, and the five hours shrink with it.
        var monday = (await Results(venue))[0];
        Assert.Equal((2 * 3600, 5 * 3600 * 2 * 2 / 19), ((int)monday.Quoted.TotalSeconds, (int)monday.Required.TotalSeconds));
        Assert.Empty((await venue["MM1"].Query.ListProposalsAsync(new())).Proposals);
        Assert.Equal((2, "2026-12-29"), await venue.Trade() is var next ? (next.TradeId, next.SettlementDate) : default);
    }

    private static async Task<List<(string Name, int Instructions)>> Batches(TestVenue venue)
    {
        await venue.Venue.PostTrade.Filed(default);
        return [.. new DirectoryInfo(venue.Venue.Data.OutboxPath).GetDirectories()
            .Select(batch => (batch.Name, batch.GetFiles("*.fin").Length)).Order()];
    }

    private static async Task<List<ObligationResult>> Results(TestVenue venue) =>
    [
        .. (await venue.Venue.PostTrade.Registered(default)).ClosedDays(DateOnly.MinValue, DateOnly.MaxValue)
            .SelectMany(day => day.Obligations).Where(result => result is { Participant: "MM1", Isin: Bond }),
    ];
}
