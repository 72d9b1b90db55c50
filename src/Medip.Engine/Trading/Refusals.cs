using Medip.Primitives;

namespace Medip.Engine;

/// <summary>The wording of trading rejections, kept out of the code that runs for every command.</summary>
internal static class Refusals
{
    public static Rejection NotAMaker(Member member, Book book) =>
        new(Reason.NotPermitted,
            $"{member.Code} is not a market maker in the {book.Segment} segment, and only makers propose (Art. 18.1).");

    public static Rejection NotInSegment(Member member, Book book) =>
        new(Reason.NotPermitted, $"{member.Code} has no role in the {book.Segment} segment (Art. 4).");

    public static Rejection WrongPhase(TradingDay day, string what) => new(Reason.WrongPhase, day.Phase == Phase.Closed
        ? $"{what} are not taken while the market is closed (Annex E)."
        : $"{what} are not taken before the preliminary phase (Annex E).");

    public static Rejection PriceOffStep(Book book, Rulebook rules) => new(Reason.OffStep, book.Segment == Segment.BT
        ? $"A yield must be a multiple of {Price.Of(rules.YieldStep)}."
        : $"A price must be a multiple of {Price.Of(rules.PriceStep)}.");

    public static Rejection QuantityOffStep(Rulebook rules) =>
        new(Reason.OffStep, $"A quantity must be a multiple of {new Quantity(rules.QuantityStep)} euros.");

    public static Rejection BelowMinimum(Book book) =>
        new(Reason.BelowMinimum,
            $"Each side of a proposal in {book.Instrument.Isin} must be at least {book.Terms.Minimum} euros (Annex C).");

    public static Rejection NoQuantity(Rulebook rules) =>
        new(Reason.BelowMinimum, $"An acceptance must be for at least {new Quantity(rules.QuantityStep)} euros.");

    public static Rejection AboveMaximum(Book book) =>
        new(Reason.AboveMaximum, $"A quantity in {book.Instrument.Isin} must be at most {book.Terms.Maximum} euros.");

    public static Rejection PriceOutOfRange(Book book) => book.Terms.HasCollar
        ? new(Reason.OutsidePriceLimit,
            $"The collar of {book.Instrument.Isin} is from {book.Terms.Lowest} to {book.Terms.Highest} per cent.")
        : TradingTerms.OutOfRange(book.Segment);

    public static Rejection Crossed(Book book) => new(Reason.CrossedProposal, book.Segment == Segment.BT
        ? "The bid yield must be above the offer yield, since a lower yield is a higher price."
        : "The bid must be below the offer.");

    public static Rejection NoProposal(Book book, string kind) =>
        new(Reason.NoProposal, $"You have no {kind}proposal in {book.Instrument.Isin}.");

    public static Rejection DuplicateId() =>
        new(Reason.DuplicateId, "You used this id today for an acceptance with other terms. A new acceptance needs a new id.");

    public static Rejection TooManyAcceptances(Rulebook rules) =>
        new(Reason.LimitReached, $"A participant may send {rules.AcceptancesPerDay} acceptances in a day.");

    public static Rejection NoRequest(Rulebook rules) => new(
        Reason.NoRequest,
        "No such request awaits your answer. "
        + $"Only the maker asked may answer, once, in under {rules.ConsentSeconds} seconds and while trading goes on.");

    public static Rejection PriceGone(Price price) =>
        new(Reason.NoRequest, $"Your side is no longer live at {price}, so the acceptance ended unfilled.");
}
