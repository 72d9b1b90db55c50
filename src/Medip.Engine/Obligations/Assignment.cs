using System.Collections.Immutable;
using Medip.Primitives;

namespace Medip.Engine;

/// <summary>The makers that must quote a liquid instrument from a date until its next assignment (Art. 17).</summary>
internal sealed record Assignment(DateOnly From, ImmutableArray<string> Makers, AssignmentSource Source)
{
    /// <summary>The first day on which a maker can be released from it (Art. 17.1).</summary>
    public DateOnly MayEnd => Source == AssignmentSource.Listing ? From : From.AddMonths(1);
}

internal enum AssignmentSource
{
    /// <summary>Given with the instrument's details.</summary>
    Listing = 1,
    Rotation = 2,

    /// <summary>Made when the instrument became liquid.</summary>
    NewlyLiquid = 3,
    Operator = 4,
}

/// <summary>The operator's own choice of makers for a liquid instrument.</summary>
/// <param name="From">With none, the earliest date that the notice allows.</param>
[Stored("assign_makers")]
internal sealed record AssignMakers(string Isin, ImmutableArray<string> Makers, DateOnly? From) : MarketCommand
{
    public override Rejection? ApplyTo(Market market, Actor by) => market.Obligations.Assignments.Override(this);
}
