using System.Collections.Immutable;
using Medip.Bonds;

namespace Medip.Engine;

/// <summary>A tradable security (Art. 15, Annex B).</summary>
internal sealed record Instrument(string Isin, string Description, InstrumentClass Class, BondTerms Terms)
{
    /// <summary>Its own spread for Annex G, in ticks or basis points.</summary>
    public decimal? MaxSpread { get; init; }

    /// <summary>Its own size for Annex G, in euros.</summary>
    public long? MinQuoteQuantity { get; init; }

    /// <summary>
    /// The makers given with a liquid instrument's details, who have it until the next monthly rotation. Who has it today is
    /// for <see cref="Assignments"/> to say. No participant may see this (Art. 17.2).
    /// </summary>
    public ImmutableArray<string> Makers { get; init; } = [];

    public Segment Segment => Terms.Type == InstrumentType.BT ? Segment.BT : Segment.OT;

    public string? Problem() =>
        Bonds.Isin.Problem(Isin)
        ?? Text.Problem("description", Description, Text.NameLength)
        ?? Terms.Problem()
        ?? (!Enum.IsDefined(Class) ? "The class must be benchmark, liquid or other." : null)
        ?? (MaxSpread is <= 0 or > 10_000 ? "The max_spread must be above 0 and at most 10,000 ticks or basis points." : null)
        ?? (MinQuoteQuantity <= 0 || MinQuoteQuantity > Quantity.Largest.Euros
            ? $"The min_quote_quantity must be above 0 and at most {Quantity.Largest}."
            : null)
        ?? (Makers.Length > Membership.Capacity ? $"At most {Membership.Capacity} makers can be assigned." : null)
        ?? Makers.Select(Participant.CodeProblem).FirstOrDefault(problem => problem is not null);
}
