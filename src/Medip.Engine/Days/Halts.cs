using System.Collections.Immutable;
using Medip.Primitives;

namespace Medip.Engine;

/// <summary>What a halt covers: an instrument, a segment or, with neither, the whole market.</summary>
internal sealed record HaltScope(string? Isin = null, Segment? Segment = null)
{
    public bool Covers(Instrument instrument) =>
        (Isin ?? instrument.Isin) == instrument.Isin && (Segment ?? instrument.Segment) == instrument.Segment;

    public override string ToString() => Isin ?? (Segment is { } segment ? $"the {segment} segment" : "the whole market");
}

[Stored("halt")]
internal sealed record Halt(HaltScope Scope, string Why = "") : MarketCommand
{
    public override Rejection? ApplyTo(Market market, Actor by) => market.Halts.Set(Scope, halted: true, Why);
}

[Stored("unhalt")]
internal sealed record Unhalt(HaltScope Scope) : MarketCommand
{
    public override Rejection? ApplyTo(Market market, Actor by) => market.Halts.Set(Scope, halted: false, "");
}

/// <summary>Halts (Art. 14, 16). Each lasts, overnight too, until it is lifted with the same scope.</summary>
internal sealed class Halts(Market market)
{
    public ImmutableArray<HaltScope> InForce { get; set; } = [];

    public Rejection? Over(Instrument instrument) => InForce.FirstOrDefault(scope => scope.Covers(instrument)) is { } halt
        ? new(Reason.Halted, $"Trading in {halt} is halted until the operator resumes it (Art. 14).")
        : null;

    public Rejection? Set(HaltScope scope, bool halted, string why)
    {
        var book = scope.Isin is null ? null : market.Listings.Find(scope.Isin);
        if (scope.Isin is not null && book is null)
        {
            return Listings.Unknown;
        }

        if (why.Length > 0 && Text.Problem("reason", why, Text.MessageLength) is { } problem)
        {
            return new(Reason.InvalidValue, problem);
        }

        if (InForce.Contains(scope) != halted)
        {
            InForce = halted ? InForce.Add(scope) : InForce.Remove(scope);
            market.Announce(
                halted ? "halt" : "unhalt",
                halted ? $"Trading in {scope} is halted. {why}".TrimEnd() : $"The halt of {scope} is lifted.",
                book?.Segment ?? scope.Segment,
                scope.Isin);
            market.Refresh();
        }

        return null;
    }
}
