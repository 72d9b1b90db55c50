using System.Collections.Immutable;
using Medip.Primitives;

namespace Medip.Engine;

/// <summary>A collar, in per cent of price or yield, and a largest quantity in euros. Each is off when null.</summary>
internal sealed record TradingLimits(decimal? Lowest = null, decimal? Highest = null, long? MaxQuantity = null)
{
    public static readonly TradingLimits None = new();

    public bool HasCollar => (Lowest ?? Highest) is not null;
}

/// <summary>Replaces all the limits of an instrument.</summary>
[Stored("set_limits")]
internal sealed record SetLimits(string Isin, TradingLimits Limits) : MarketCommand
{
    public override Rejection? ApplyTo(Market market, Actor by) => market.Limits.Set(Isin, Limits);
}

/// <summary>Guards against a slip of the finger. They reach trading through <see cref="TradingTerms"/>.</summary>
internal sealed class InstrumentLimits(Market market)
{
    /// <summary>By ISIN.</summary>
    public ImmutableSortedDictionary<string, TradingLimits> InForce { get; set; } =
        ImmutableSortedDictionary<string, TradingLimits>.Empty;

    public TradingLimits Of(Instrument instrument) => InForce.GetValueOrDefault(instrument.Isin, TradingLimits.None);

    public Rejection? Set(string isin, TradingLimits limits)
    {
        if (market.Listings.Find(isin) is not { } book)
        {
            return Listings.Unknown;
        }

        var rejection = CheckBound(book, limits.Lowest) ?? CheckBound(book, limits.Highest) ?? Check(book, limits);
        if (rejection is null && limits != Of(book.Instrument))
        {
            InForce = limits == TradingLimits.None ? InForce.Remove(isin) : InForce.SetItem(isin, limits);
            market.Announce("limits", $"The limits of {isin}: {Describe(book, limits)}.", book.Segment, isin);
            market.Refresh();
        }

        return rejection;
    }

    private static Rejection? CheckBound(Book book, decimal? bound) =>
        bound is { } level ? TradingTerms.CheckLevel(book.Segment, level) : null;

    // A maker must be left room for a proposal that counts.
    private static Rejection? Check(Book book, TradingLimits limits)
    {
        var least = new Quantity(Math.Max(book.Terms.Minimum.Euros, book.Terms.Requirement.MinSize.Euros));
        return limits.Lowest >= limits.Highest ? new(Reason.InvalidValue, "The collar's lowest value must be below its highest.")
            : limits.MaxQuantity < least.Euros || limits.MaxQuantity > Quantity.Largest.Euros
                ? new(Reason.OutOfRange, $"The maximum must be from {least} euros, which makers quote, to {Quantity.Largest}.")
            : null;
    }

    private static string Describe(Book book, TradingLimits limits)
    {
        var level = book.Segment == Segment.BT ? "yield" : "price";
        string?[] parts =
        [
            limits.Lowest is { } lowest ? $"lowest {level} {Price.Of(lowest)}" : null,
            limits.Highest is { } highest ? $"highest {level} {Price.Of(highest)}" : null,
            limits.MaxQuantity is { } most ? $"at most {new Quantity(most)} euros" : null,
        ];
        return string.Join(", ", parts.OfType<string>().DefaultIfEmpty("none"));
    }
}
