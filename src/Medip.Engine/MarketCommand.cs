using Medip.Primitives;

namespace Medip.Engine;

/// <summary>A command to the bond market other than trading: rare, so it may allocate and is journalled as JSON.</summary>
internal abstract record MarketCommand : Command
{
    /// <summary>Carries the command out, or changes nothing and says why.</summary>
    public abstract Rejection? ApplyTo(Market market, Actor by);
}
