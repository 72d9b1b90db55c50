using Medip.Primitives;

namespace Medip.Engine.Tests;

public class MajorFailuresTests
{
    private readonly Scenario day = new();

    [Fact]
    public void Everyone_is_told_of_its_start_and_its_end()
    {
        day.At("10:00").Must(new DeclareMajorFailure(day.Time("09:30"), null, "The network is down."));
        day.At("10:20").Reload().Must(new EndMajorFailure(1, null));

        Assert.Equal(["major_failure", "major_failure_ended"], day.All<Notice>().Select(notice => notice.Topic));
        Assert.All(day.All<Notice>(), notice => Assert.Equal(day.Market.Members.Audience().AsEnumerable(), notice.To));
        var failure = Assert.Single(day.Market.MajorFailures.All);
        Assert.Equal((day.Time("09:30"), day.Time("10:20")), (failure.Start, failure.End));
    }

    [Theory]
    [InlineData("08:59:59.999999", false)]
    [InlineData("09:00", true)]
    [InlineData("09:59:59.999999", true)]
    [InlineData("10:00", false)]
    public void Its_period_includes_its_start_and_not_its_end(string time, bool affected) =>
        Assert.Equal(affected, Failure().Affects(day.Time(time), TradeOrigin.Acceptance, automaticOnly: false));

    [Fact]
    public void A_breakdown_affects_only_the_automatic_matches()
    {
        var failure = Failure();

        Assert.Equal(
            [TradeOrigin.Proposals],
            Enum.GetValues<TradeOrigin>().Where(origin => failure.Affects(day.Time("09:30"), origin, true)));
    }

    [Fact]
    public void A_confirmation_cancels_exactly_what_was_previewed_even_days_later()
    {
        Trades(3);
        Failure();
        day.Forget();
        day.Must(Preview(1, 3, 3));
        Assert.Empty(day.Facts);

        day.At("2026-10-05 09:00").Reload().Must(new ConfirmMajorFailure(1, 1));

        Assert.Equal([1, 3], day.All<TradeCancelled>().Select(cancelled => cancelled.TradeId));
        Assert.All(day.All<TradeCancelled>(), cancelled => Assert.Equal(
            (CancellationGround.MajorFailure, "operator", "Major failure 1. Slow."),
            (cancelled.Ground, cancelled.By, cancelled.Why)));
    }

    [Fact]
    public void Only_the_latest_preview_can_be_confirmed_and_only_once()
    {
        Trades(2);
        Failure();
        Assert.Equal(Reason.OutOfOrder, day.Execute(new ConfirmMajorFailure(1, 0))?.Reason);
        day.Must(Preview(1, 2));
        day.Must(Preview(2));

        Assert.Equal(Reason.OutOfOrder, day.Execute(new ConfirmMajorFailure(1, 1))?.Reason);
        day.Must(new ConfirmMajorFailure(1, 2));
        Assert.Equal(Reason.OutOfOrder, day.Execute(new ConfirmMajorFailure(1, 2))?.Reason);

        Assert.Equal(2, day.All<TradeCancelled>().Single().TradeId);
    }

    [Fact]
    public void A_trade_is_never_cancelled_twice()
    {
        Trades(2);
        Failure();
        day.Must(Preview(1, 2));
        day.Must(new RequestCancellation(2), "D1");
        day.Must(new RequestCancellation(2), "MM1");

        Assert.Equal(Reason.OutOfOrder, day.Execute(new ConfirmMajorFailure(1, 1))?.Reason);
        Assert.Equal(Reason.OutOfOrder, day.At("2026-11-02 09:00").Reload().Execute(Preview(2))?.Reason);
        Assert.Equal(2, day.All<TradeCancelled>().Single().TradeId);
    }

    [Fact]
    public void It_ends_a_case_about_one_of_its_trades()
    {
        Trades(1);
        day.Refused().Named().Must(new DeclareMajorFailure(null, day.Time("09:00"), "Slow."));
        day.Must(Preview(1));

        day.Must(new ConfirmMajorFailure(1, 1));

        Assert.Equal(CancellationStage.Cancelled, day.At("12:00").Stage());
        Assert.Single(day.Notices("poll_closed"));
    }

    [Fact]
    public void A_step_that_is_out_of_order_or_out_of_range_is_rejected()
    {
        var (now, tick) = (day.Market.Now, TimeSpan.FromMicroseconds(1));
        Trades(1);
        Assert.Equal(Reason.OutOfRange, day.Execute(new DeclareMajorFailure(now + tick, null, "Slow."))?.Reason);
        Assert.Equal(Reason.OutOfRange, day.Execute(new DeclareMajorFailure(now, now - tick, "Slow."))?.Reason);
        Assert.Equal(Reason.InvalidValue, day.Execute(new DeclareMajorFailure(now, null, ""))?.Reason);
        Assert.Equal(Reason.NotFound, day.Execute(new EndMajorFailure(1, null))?.Reason);

        day.Must(new DeclareMajorFailure(now, null, "Slow."));
        Assert.Equal(Reason.OutOfOrder, day.Execute(new DeclareMajorFailure(now, null, "Again."))?.Reason);
        Assert.Equal(Reason.OutOfOrder, day.Execute(Preview(1))?.Reason);
        Assert.Equal(Reason.OutOfRange, day.Execute(new EndMajorFailure(1, now + tick))?.Reason);

        day.Must(new EndMajorFailure(1, null));
        Assert.Equal(Reason.OutOfOrder, day.Execute(new EndMajorFailure(1, null))?.Reason);
        Assert.Equal(Reason.NotFound, day.Execute(Preview(2))?.Reason);
        long[] most = [.. Enumerable.Repeat(1L, MajorFailures.PreviewCapacity)];
        Assert.Equal(Reason.LimitReached, day.Execute(Preview([.. most, 1]))?.Reason);
        day.Must(Preview(most));
    }

    private static PreviewMajorFailure Preview(params long[] trades) =>
        new(1, [.. trades.Select(id => new TradeReference(id, Cast.Bond, "D1", "MM1"))]);

    private void Trades(int count)
    {
        for (var made = 0; made < count; made++)
        {
            day.Trade();
        }
    }

    private MajorFailure Failure()
    {
        day.At("10:00").Must(new DeclareMajorFailure(day.Time("09:00"), day.Time("10:00"), "Slow."));
        return day.Market.MajorFailures.All.Single();
    }
}
