using System.Collections.Immutable;
using Medip.Primitives;

namespace Medip.Engine;

/// <summary>A serious failure of the system, as the operator declared it (Annex O, FGS).</summary>
internal sealed record MajorFailure(int Id, Instant Start, string Why, string DeclaredBy)
{
    /// <summary>The first instant of normal service, which is outside the period.</summary>
    public Instant? End { get; init; }

    /// <summary>The number of the latest preview.</summary>
    public int Preview { get; init; }

    /// <summary>What confirming that preview would cancel. Empty once it is confirmed.</summary>
    public ImmutableArray<TradeReference> Previewed { get; init; } = [];

    /// <summary>How many trades its confirmations have cancelled.</summary>
    public int Cancelled { get; init; }

    /// <summary>Whether a trade is affected by default. For a breakdown, only the automatic matches are (Annex E).</summary>
    public bool Affects(Instant time, TradeOrigin origin, bool automaticOnly) =>
        time >= Start && time < End && (!automaticOnly || origin == TradeOrigin.Proposals);
}

/// <param name="Start">Now, if none is given.</param>
/// <param name="End">For a failure that is already over.</param>
[Stored("declare_major_failure")]
internal sealed record DeclareMajorFailure(Instant? Start, Instant? End, string Why) : MarketCommand
{
    public override Rejection? ApplyTo(Market market, Actor by) =>
        market.MajorFailures.Declare(by, Start ?? market.Now, End, Why);
}

/// <param name="End">Now, if none is given.</param>
[Stored("end_major_failure")]
internal sealed record EndMajorFailure(int Id, Instant? End) : MarketCommand
{
    public override Rejection? ApplyTo(Market market, Actor by) => market.MajorFailures.End(Id, End ?? market.Now);
}

/// <summary>Fixes the trades that a confirmation will cancel, in the place of any earlier preview. It tells nobody.</summary>
[Stored("preview_major_failure")]
internal sealed record PreviewMajorFailure(int Id, ImmutableArray<TradeReference> Trades) : MarketCommand
{
    public override Rejection? ApplyTo(Market market, Actor by) => market.MajorFailures.Preview(Id, Trades);
}

[Stored("confirm_major_failure")]
internal sealed record ConfirmMajorFailure(int Id, int Preview) : MarketCommand
{
    public override Rejection? ApplyTo(Market market, Actor by) => market.MajorFailures.Confirm(by, Id, Preview);
}
