namespace Medip.Engine;

/// <summary>When each phase starts on one day, in market time. A phase includes its first instant.</summary>
internal readonly record struct Hours(TimeOnly PreMarket, TimeOnly Preliminary, TimeOnly Open, TimeOnly Close)
{
    public static Hours Of(Rulebook rules) => new(rules.PreMarketStart, rules.PreliminaryStart, rules.OpenStart, rules.Close);

    public Phase PhaseAt(TimeOnly time) =>
        time >= Close ? Phase.Closed
        : time >= Open ? Phase.Open
        : time >= Preliminary ? Phase.Preliminary
        : time >= PreMarket ? Phase.PreMarket
        : Phase.Closed;

    public TimeOnly? NextAfter(TimeOnly time) =>
        time < PreMarket ? PreMarket : time < Preliminary ? Preliminary : time < Open ? Open : time < Close ? Close : null;
}
