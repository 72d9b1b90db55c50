using System.Runtime.CompilerServices;
using Medip.Primitives;

namespace Medip.Engine;

/// <summary>
/// A maker's time towards its five hours in one instrument (Annex G). It reads <see cref="TradingDay.TradingTime"/>, which
/// stands still outside the trading period, so a change of phase needs no visit to the clocks.
/// </summary>
/// <param name="Quoted">Up to <paramref name="Since"/>, with the credited gaps.</param>
/// <param name="Credited">The gaps that counted.</param>
/// <param name="Since">The trading time of the last change.</param>
/// <param name="GapDeadline">The last moment at which ending the present suspension earns its time.</param>
internal record struct QuotingClock(TimeSpan Quoted, TimeSpan Credited, TimeSpan Since, Instant GapDeadline, bool Running)
{
    public readonly TimeSpan Read(TimeSpan tradingTime) => Running ? Quoted + (tradingTime - Since) : Quoted;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(bool counts, TimeSpan tradingTime)
    {
        Quoted = new(Quoted.Ticks + ((tradingTime.Ticks - Since.Ticks) * (Running ? 1 : 0)));
        Since = tradingTime;
        Running = counts;
    }

    /// <summary>Only a proposal that was counting can earn its gap (Art. 18.4).</summary>
    public void StartGap(bool trading, Instant deadline) => GapDeadline = Running && trading ? deadline : default;

    public void EndGap(Instant now, TimeSpan tradingTime)
    {
        if (now <= GapDeadline)
        {
            Quoted += tradingTime - Since;
            Credited += tradingTime - Since;
        }
    }
}
