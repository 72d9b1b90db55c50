using Medip.Primitives;

namespace Medip.Engine;

/// <summary>A part of the market that acts when time passes.</summary>
internal interface IDeadlines
{
    Instant NextDeadline { get; }

    /// <summary>Called with the market's time at <see cref="NextDeadline"/>, which it must move on.</summary>
    void OnDeadline();
}
