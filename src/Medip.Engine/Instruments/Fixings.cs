using System.Collections.Immutable;
using Medip.Bonds;
using Medip.Primitives;

namespace Medip.Engine;

/// <summary>The annual rate of an OTRV, in per cent, for the coupon period that starts on a date.</summary>
internal sealed record Fixing(string Isin, DateOnly PeriodStart, decimal Rate);

/// <summary>Sets rates of floating-rate bonds: all of them or none.</summary>
[Stored("set_fixings")]
internal sealed record SetFixings(ImmutableArray<Fixing> Fixings) : MarketCommand
{
    public static Rejection? Check(Market market, Fixing fixing)
    {
        if (market.Listings.Find(fixing.Isin) is not { } book)
        {
            return Listings.Unknown;
        }

        var terms = book.Instrument.Terms;
        return terms.Type != InstrumentType.OTRV
            ? new(Reason.InvalidValue, $"{fixing.Isin} is not an OTRV, so it has no fixings.")
            : !terms.IsPeriodStart(fixing.PeriodStart)
                ? new(Reason.InvalidValue, $"No coupon period of {fixing.Isin} starts on {fixing.PeriodStart:O}.")
            : With(terms, fixing).Problem() is { } problem ? new(Reason.InvalidValue, problem)
            : terms.Fixings?.TryGetValue(fixing.PeriodStart, out var rate) == true && rate != fixing.Rate
                && market.Trades.HasTraded(book)
                ? new(Reason.OutOfOrder, $"{fixing.Isin} has traded today. Correct its fixing before a day's trading starts.")
            : null;
    }

    public override Rejection? ApplyTo(Market market, Actor by)
    {
        if (Fixings.Select(fixing => Check(market, fixing)).FirstOrDefault(rejection => rejection is not null) is { } first)
        {
            return first;
        }

        foreach (var fixings in Fixings.GroupBy(fixing => fixing.Isin))
        {
            var instrument = market.Listings.Find(fixings.Key)!.Instrument;
            market.Listings.Change(instrument with { Terms = fixings.Aggregate(instrument.Terms, With) });
        }

        market.Refresh();
        return null;
    }

    private static BondTerms With(BondTerms terms, Fixing fixing) => terms with
    {
        Fixings = (terms.Fixings ?? ImmutableSortedDictionary<DateOnly, decimal>.Empty).SetItem(fixing.PeriodStart, fixing.Rate),
    };
}
