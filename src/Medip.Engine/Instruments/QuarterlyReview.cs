using System.Collections.Immutable;
using Medip.Primitives;

namespace Medip.Engine;

[Stored("review_held")]
internal sealed record ReviewHeld(ImmutableArray<string> Excluded, DateOnly NextDue) : Fact;

/// <summary>The meeting at which instruments are excluded (Art. 16.2-16.4). People hold it; the venue reminds them.</summary>
internal sealed class QuarterlyReview(Market market)
{
    /// <summary>The last day for the next review. The first is counted from the venue's first day.</summary>
    public DateOnly? Due { get; set; }

    private Lifecycle Lifecycle => market.Listings.Lifecycle;

    /// <summary>What a review held today excludes whether it is named or not.</summary>
    public IEnumerable<Book> LongSuspended() =>
        market.Listings.All.Where(book => Lifecycle.StatusOf(book) == ListingStatus.Suspended
            && Lifecycle.Of(book).Suspended?.AddMonths(market.Rules.SuspendedInstrumentMonths) <= market.Day.Date);

    public Rejection? Hold(ImmutableArray<string> exclude)
    {
        var rejection = market.Day.Phase != Phase.Closed
            ? new(
                Reason.WrongPhase, "Exclusions are decided after the close, and before the next day starts trading (Art. 16.4).")
            : exclude.Select(isin => market.Listings.Find(isin) is { } book ? Lifecycle.CheckListed(book) : Listings.Unknown)
                .FirstOrDefault(refusal => refusal is not null);
        if (rejection is not null)
        {
            return rejection;
        }

        var today = market.Day.Date;
        ImmutableArray<string> excluded = [.. LongSuspended().Select(book => book.Instrument.Isin).Union(exclude)];
        foreach (var isin in excluded)
        {
            var book = market.Listings.Find(isin)!;
            Lifecycle.Set(book, Lifecycle.Of(book) with { Excluded = today, Suspended = null });
            market.Obligations.Assignments.Release(isin);
            market.Announce("instrument_excluded", $"{isin} is excluded from the market (Art. 16.3).", isin: isin);
        }

        Due = today.AddMonths(market.Rules.ReviewMonths);
        market.Record(new ReviewHeld(excluded, Due.Value));
        market.Members.TellOperators("review", $"The review of instruments was held. The next is due by {Due:O}.");
        market.Refresh();
        return null;
    }

    public void StartDay()
    {
        var today = market.Day.Date;
        Due ??= today.AddMonths(market.Rules.ReviewMonths);
        if (Due == today.AddDays(market.Rules.ReminderDays) || (Due <= today && market.Day.IsTradingDay))
        {
            market.Members.TellOperators("review_due", $"The review of instruments is due by {Due:O} (Art. 16.3).");
        }
    }
}
