using Medip.Primitives;
using static Medip.Engine.Tests.Administration;
using static Medip.Engine.Tests.Cast;

namespace Medip.Engine.Tests;

public class QuarterlyReviewTests
{
    private readonly Scenario day = new();

    [Theory]
    [InlineData("2027-03-31", false)]
    [InlineData("2027-04-01", true)]
    public void A_review_excludes_what_has_been_suspended_for_six_months(string date, bool excluded)
    {
        day.Must(new SuspendInstrument(Bond, "No orderly market."));

        day.On(date).At("18:00").Must(new HoldReview([]));

        Assert.Equal(
            excluded ? ListingStatus.Excluded : ListingStatus.Suspended, day.Market.Listings.Lifecycle.StatusOf(day.Book(Bond)));
    }

    [Fact]
    public void Exclusions_are_decided_while_the_market_is_closed_and_announced_to_all()
    {
        day.At("17:29:59.999999").Refuses(new HoldReview([Bond]), Reason.WrongPhase, "Art. 16.4");
        day.At("17:30").Refuses(new HoldReview([Bond, IsinOf(9)]), Reason.UnknownInstrument);
        day.Must(new HoldReview([Bond]));

        Assert.Contains("BTONLY", Assert.Single(day.Notices("instrument_excluded")).To);
        Assert.Equal(Reason.Halted, day.On("2026-10-02").Propose("MM1", Bond, 10, 99.40m, 99.50m, 10)?.Reason);
        Assert.Empty(day.Obliged(Bond));

        day.Must(new ReinstateInstrument(Bond));
        Assert.Null(day.Propose("MM1", Bond, 10, 99.40m, 99.50m, 10));
    }

    [Fact]
    public void The_operators_are_reminded_a_week_ahead_and_then_daily_until_they_hold_it()
    {
        day.On("2027-01-05").At("18:00").Must(new HoldReview([]));

        Assert.Equal(
            [Day("2026-12-25"), Day("2027-01-04"), Day("2027-01-05")],
            day.On("2027-01-08").Notices("review_due").Select(notice => MarketTime.DateOf(notice.Time)));
        Assert.Equal(Day("2027-04-05"), day.Market.Listings.Review.Due);
    }
}
