using Medip.Primitives;
using static Medip.Engine.Tests.Cast;

namespace Medip.Engine.Tests;

public class AcceptancesTests
{
    private readonly Scenario day = new();

    public AcceptancesTests() => day.Propose("MM1", Bond, 50, 99, 100, 50);

    [Theory]
    [InlineData("MM2", null)]
    [InlineData("D1", null)]
    [InlineData("AD1", null)]
    [InlineData("BTONLY", Reason.NotPermitted)]
    internal void Anyone_with_a_role_in_the_segment_accepts(string code, Reason? expected) =>
        Assert.Equal(expected, day.Accept(code, Bond, Side.Buy, 10, 100).Rejection?.Reason);

    [Theory]
    [InlineData(10, 100.001, Reason.OffStep)]
    [InlineData(10.01, 100, Reason.OffStep)]
    [InlineData(0, 100, Reason.BelowMinimum)]
    [InlineData(-10, 100, Reason.BelowMinimum)]
    [InlineData(50_000.1, 100, Reason.AboveMaximum)]
    [InlineData(10, 0, Reason.OutOfRange)]
    [InlineData(10, 1000.01, Reason.OutOfRange)]
    internal void A_bad_value_is_rejected_and_changes_nothing(decimal millions, decimal limit, Reason expected)
    {
        day.Forget();

        Assert.Equal(expected, day.Accept("D1", Bond, Side.Buy, millions, limit).Rejection?.Reason);
        Assert.Equal(expected, day.Accept("D1", Bond, Side.Sell, millions, limit).Rejection?.Reason);
        Assert.Empty(day.Facts);
    }

    [Fact]
    public void No_fill_is_an_outcome_and_its_repeat_does_not_try_again()
    {
        var first = day.Accept("D1", Bond, Side.Buy, 10, 99.99m, "a");
        day.Propose("MM1", Bond, 50, 99, 99.99m, 50);

        Assert.Equal((0, null), (first.Trades, first.Rejection));
        Assert.Equal(first with { IsRepeat = true }, day.Accept("D1", Bond, Side.Buy, 10, 99.99m, "a"));
    }

    [Fact]
    public void A_repeat_gets_the_first_outcome_also_after_a_restart_and_the_close()
    {
        var repeat = day.Accept("D1", Bond, Side.Buy, 10, 100, "a") with { IsRepeat = true };

        Assert.Equal(repeat, day.Accept("D1", Bond, Side.Buy, 10, 100, "a"));
        day.Restart("10:00");
        day.Resume("MM1", Bond);
        Assert.Equal(repeat, day.Accept("D1", Bond, Side.Buy, 10, 100, "a"));
        Assert.Equal(repeat, day.At("23:59:59").Accept("D1", Bond, Side.Buy, 10, 100, "a"));
        Assert.Single(day.Trades);
    }

    [Theory]
    [InlineData(OtherBond, Side.Buy, 10, 100)]
    [InlineData(Bond, Side.Sell, 10, 100)]
    [InlineData(Bond, Side.Buy, 11, 100)]
    [InlineData(Bond, Side.Buy, 10, 101)]
    internal void An_id_cannot_be_used_for_other_terms(string isin, Side side, decimal millions, decimal limit)
    {
        day.Accept("D1", Bond, Side.Buy, 10, 100, "a");

        Assert.Equal(Reason.DuplicateId, day.Accept("D1", isin, side, millions, limit, "a").Rejection?.Reason);
        Assert.True(day.Accept("D1", Bond, Side.Buy, 10, 100, "a").IsRepeat);
    }

    [Fact]
    public void An_id_belongs_to_one_participant_and_one_day()
    {
        day.Accept("D1", Bond, Side.Buy, 10, 100, "a");
        day.Accept("D2", Bond, Side.Buy, 10, 100, "a");
        day.At("2026-10-02 09:00").Propose("MM1", Bond, 50, 99, 100, 50);
        day.Accept("D1", Bond, Side.Buy, 10, 100, "a");

        Assert.Equal([1, 2, 3], day.All<TradeRegistered>().Select(trade => trade.TradeId));
    }

    [Fact]
    public void A_rejection_is_repeated_but_leaves_its_id_free_for_other_terms()
    {
        day.Must(new Halt(new(OtherBond)));
        day.Accept("D1", OtherBond, Side.Buy, 10, 100, "a");
        day.Must(new Unhalt(new(OtherBond)));

        Assert.Equal(Reason.Halted, day.Reload().Accept("D1", OtherBond, Side.Buy, 10, 100, "a").Rejection?.Reason);
        Assert.Equal(1, day.Accept("D1", Bond, Side.Buy, 10, 100, "a").Trades);
        Assert.True(day.Accept("D1", Bond, Side.Buy, 10, 100, "a").IsRepeat);
    }

    [Fact]
    public void The_daily_limit_stops_new_ids_but_not_repeats_or_others()
    {
        var limited = new Scenario(rules: new() { AcceptancesPerDay = 2 });
        limited.Accept("D1", Bond, Side.Buy, 10, 100, "a");

        Assert.Null(limited.Accept("D1", Bond, Side.Buy, 10, 100, "b").Rejection);
        Assert.Equal(Reason.LimitReached, limited.Reload().Accept("D1", Bond, Side.Buy, 10, 100, "c").Rejection?.Reason);
        Assert.True(limited.Accept("D1", Bond, Side.Buy, 10, 100, "a").IsRepeat);
        Assert.Null(limited.Accept("D2", Bond, Side.Buy, 10, 100, "c").Rejection);
        Assert.Null(limited.At("2026-10-02 09:00").Accept("D1", Bond, Side.Buy, 10, 100, "c").Rejection);
    }
}
