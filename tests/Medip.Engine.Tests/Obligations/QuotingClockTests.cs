using Medip.Primitives;
using static Medip.Engine.Tests.Cast;

namespace Medip.Engine.Tests;

public class QuotingClockTests
{
    private readonly Scenario day = new("07:30");

    public QuotingClockTests() => Quote();

    [Theory]
    [InlineData("12:59:59.999999", false)]
    [InlineData("13:00", true)]
    public void Five_hours_are_due_and_the_pre_market_does_not_count(string withdrawn, bool met)
    {
        day.At(withdrawn).Withdraw("MM1", Bond);

        var result = Close();

        Assert.Equal(
            (TimeSpan.FromHours(5), day.Time(withdrawn) - day.Time("08:00"), met), (result.Required, result.Quoted, result.Met));
    }

    [Theory]
    [InlineData(Side.Buy)]
    [InlineData(Side.Sell)]
    internal void A_fill_stops_the_clock_when_it_leaves_less_than_the_size(Side side)
    {
        day.At("09:00").Accept("D1", Bond, side, 5, side == Side.Buy ? 101 : 99);
        day.At("10:00").Accept("D1", Bond, side, 5, side == Side.Buy ? 101 : 99);

        Assert.Equal(TimeSpan.FromHours(2), Close().Quoted);
    }

    [Theory]
    [InlineData("09:05", true, 300)]
    [InlineData("09:05", false, 300)]
    [InlineData("09:05:00.000001", true, 0)]
    [InlineData("09:05:00.000001", false, 0)]
    public void A_gap_of_up_to_300_seconds_counts_and_none_of_a_longer_one(string back, bool resumes, int credited)
    {
        day.At("09:00").Suspend("MM1", Bond);
        day.At("09:02").Reload().Must(new Halt(new(Bill)));
        day.At(back);
        Assert.Null(resumes ? day.Resume("MM1", Bond) : Quote());

        var result = Close();

        Assert.Equal(TimeSpan.FromSeconds(credited), result.Credited);
        Assert.Equal(TimeSpan.FromHours(1) + result.Credited + (day.Time("17:30") - day.Time(back)), result.Quoted);
    }

    [Fact]
    public void A_proposal_that_was_not_counting_earns_no_gap()
    {
        day.At("07:59").Suspend("MM1", Bond);
        day.At("08:01").Propose("MM1", Bond, 10, 99, 101, 10);
        day.At("09:00").Suspend("MM1", Bond);
        day.At("09:01");
        Quote();

        Assert.Equal(TimeSpan.Zero, Close().Credited);
    }

    [Fact]
    public void A_withdrawal_forfeits_the_gap()
    {
        day.At("09:00").Suspend("MM1", Bond);
        day.At("09:01").Withdraw("MM1", Bond);
        Quote();

        Assert.Equal(TimeSpan.Zero, Close().Credited);
    }

    // 57 minutes are a tenth of the trading period.
    [Fact]
    public void A_halt_shrinks_the_five_hours_in_proportion()
    {
        day.Must(new Halt(new(Bond)));
        day.At("08:57").Must(new Unhalt(new(Bond)));

        Assert.Equal(TimeSpan.FromHours(4.5), Close().Required);
    }

    [Fact]
    public void Time_with_no_server_is_neither_due_nor_quoted()
    {
        day.At("10:00").Restart("10:57");

        var result = Close();

        Assert.Equal((TimeSpan.FromHours(4.5), TimeSpan.FromHours(2)), (result.Required, result.Quoted));
    }

    [Fact]
    public void Each_day_starts_from_nothing()
    {
        day.At("2026-10-02 16:30");
        Quote();

        Assert.Equal(TimeSpan.FromHours(1), Close().Quoted);
    }

    private Rejection? Quote() => day.Propose("MM1", Bond, 15, 99.9m, 100.1m, 15);

    private ObligationResult Close() =>
        day.At("17:30").Last<DayClosed>().Obligations.Single(result => result is { Participant: "MM1", Isin: Bond });
}
