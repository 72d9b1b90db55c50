using Medip.Primitives;

namespace Medip.Engine;

/// <summary>The first command of every run of a server: it was away from the market's last moment until now.</summary>
[Stored("start")]
internal sealed record Start(Instant Until) : MarketCommand
{
    public override Rejection? ApplyTo(Market market, Actor by)
    {
        market.Start(Until);
        return null;
    }
}

/// <summary>Holds the market in a phase until midnight (Art. 14) or, with none, returns it to the schedule.</summary>
[Stored("move_phase")]
internal sealed record MovePhase(Phase? Phase) : MarketCommand
{
    public override Rejection? ApplyTo(Market market, Actor by) => market.Day.Move(Phase);
}

/// <summary>Starts today's open phase later (Art. 14.1 b). The phases before it that have not begun move with it.</summary>
[Stored("delay_start")]
internal sealed record DelayStart(TimeOnly Open) : MarketCommand
{
    public override Rejection? ApplyTo(Market market, Actor by) => market.Day.Delay(Open);
}

/// <summary>Closes later today (Art. 14.1 b).</summary>
[Stored("extend_close")]
internal sealed record ExtendClose(TimeOnly Close) : MarketCommand
{
    public override Rejection? ApplyTo(Market market, Actor by) => market.Day.Extend(Close);
}
