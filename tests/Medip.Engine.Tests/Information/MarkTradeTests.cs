using Medip.Primitives;

namespace Medip.Engine.Tests;

public class MarkTradeTests
{
    private static readonly MarkTrade Mark = new(new(1, Cast.Bond, "D1", "MM1"), Anomalous: true, "Off the market.");

    [Fact]
    public void A_trade_of_any_day_is_marked_and_unmarked_and_its_parties_are_told()
    {
        var day = Dispute.Traded().At("2026-10-05 20:00");

        day.Must(Mark);
        day.Must(Mark with { Anomalous = false, Why = "It was sound." });

        Assert.Equal(
            [(1, true, "operator", "Off the market."), (1, false, "operator", "It was sound.")],
            day.All<TradeMarked>().Select(mark => (mark.TradeId, mark.Anomalous, mark.By, mark.Why)));
        Assert.Equal(["D1", "MM1", Actor.Operators], day.Notices("trade_marked").Last().To);
    }

    [Fact]
    public void A_mark_needs_a_standing_trade_and_a_reason()
    {
        Assert.Equal(Reason.NotFound, new Scenario().Execute(Mark)?.Reason);
        var day = Dispute.Traded();
        Assert.Equal(Reason.InvalidValue, day.Execute(Mark with { Why = " " })?.Reason);

        day.Must(new RequestCancellation(1), "D1");
        day.Must(new RequestCancellation(1), "MM1");

        Assert.Equal(Reason.OutOfOrder, day.Execute(Mark)?.Reason);
    }
}
