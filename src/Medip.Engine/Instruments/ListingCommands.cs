using System.Collections.Immutable;
using Medip.Primitives;

namespace Medip.Engine;

/// <summary>Lists an announced issue, to trade when-issued until its issue date (Art. 15.3).</summary>
/// <param name="Instrument">Its class holds unless Annex B makes it a benchmark.</param>
/// <param name="Amount">Euros being issued.</param>
/// <param name="CommittedAmount">Euros outstanding that the issuer has promised to reach.</param>
[Stored("list_new_issue")]
internal sealed record ListNewIssue(Instrument Instrument, DateOnly Pricing, long Amount, long CommittedAmount, bool InRepoWindow)
    : MarketCommand
{
    public override Rejection? ApplyTo(Market market, Actor by) => NewIssues.List(market, this);
}

/// <summary>Changes an instrument's class or, given its present one, calls off a change to come.</summary>
/// <param name="From">With none, the earliest date that the notice allows.</param>
[Stored("reclassify")]
internal sealed record Reclassify(string Isin, InstrumentClass Class, DateOnly? From = null) : MarketCommand
{
    public override Rejection? ApplyTo(Market market, Actor by) => market.Listings.Lifecycle.Reclassify(this);
}

[Stored("suspend_instrument")]
internal sealed record SuspendInstrument(string Isin, string Why) : MarketCommand
{
    public override Rejection? ApplyTo(Market market, Actor by) => market.Listings.Lifecycle.Suspend(Isin, Why);
}

/// <summary>Lifts a suspension (Art. 16.2), or admits an excluded instrument again (Art. 15.1).</summary>
[Stored("reinstate_instrument")]
internal sealed record ReinstateInstrument(string Isin) : MarketCommand
{
    public override Rejection? ApplyTo(Market market, Actor by) => market.Listings.Lifecycle.Reinstate(Isin);
}

/// <summary>The quarterly review (Art. 16.3). It excludes these, and whatever has been suspended for six months.</summary>
[Stored("hold_review")]
internal sealed record HoldReview(ImmutableArray<string> Exclude) : MarketCommand
{
    public override Rejection? ApplyTo(Market market, Actor by) => market.Listings.Review.Hold(Exclude);
}
