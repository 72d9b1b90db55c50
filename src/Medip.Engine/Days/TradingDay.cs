using Medip.Bonds;
using Medip.Primitives;

namespace Medip.Engine;

/// <summary>The date and the phase, by the schedule of Annexes E and F or by the operator's hand (Art. 14).</summary>
internal sealed class TradingDay(Market market) : IDeadlines
{
    // Trading time up to the last change, and that change's moment. Nothing counts while no server runs.
    private TimeSpan traded;
    private Instant since;
    private bool clockRuns;
    private bool away;

    public DateOnly Date { get; private set; }

    public bool IsTradingDay { get; private set; }

    public Phase Phase { get; private set; } = Phase.Closed;

    /// <summary>The operator holds the phase, and the schedule does not move it.</summary>
    public bool IsHeld { get; private set; }

    public Hours Hours { get; private set; }

    /// <summary>The time now passing is time for which no server ran.</summary>
    public bool IsAway => away;

    public bool HasBegun => Date != default;

    /// <summary>In the trading period, which is the preliminary and open phases (Art. 1).</summary>
    public bool IsTrading => Phase >= Phase.Preliminary;

    /// <summary>How much of a trading period there has been today.</summary>
    public TimeSpan TradingTime => clockRuns ? new(traded.Ticks + (market.Now - since).Ticks) : traded;

    /// <summary>How much more the schedule has to give.</summary>
    public TimeSpan TradingTimeLeft => IsTradingDay && (IsTrading || !IsHeld) && TimeOfDay is var now && now < Hours.Close
        ? Hours.Close - (IsTrading || now > Hours.Preliminary ? now : Hours.Preliminary)
        : TimeSpan.Zero;

    /// <summary>When the schedule next moves the phase today, if it will.</summary>
    public Instant? NextChange =>
        IsTradingDay && !IsHeld && Hours.NextAfter(TimeOfDay) is { } next ? MarketTime.At(Date, next) : null;

    public Instant NextDeadline { get; private set; } = Instant.Never;

    private TimeOnly TimeOfDay => TimeOnly.FromDateTime(MarketTime.Wall(market.Now).DateTime);

    public void OnDeadline()
    {
        if (MarketTime.DateOf(market.Now) != Date)
        {
            // A phase held by hand ends with its day.
            Enter(Phase.Closed);
            (Date, IsHeld, traded) = (MarketTime.DateOf(market.Now), false, TimeSpan.Zero);
            IsTradingDay = TargetCalendar.IsTradingDay(Date);
            market.StartDay();
            Hours = Hours.Of(market.Rules);
        }

        Follow();
    }

    public Rejection? Move(Phase? phase)
    {
        if (phase is { } named && !Enum.IsDefined(named))
        {
            return new(Reason.InvalidValue, "The phase must be closed, pre-market, preliminary or open.");
        }

        IsHeld = phase is not null;
        Enter(phase ?? Scheduled());
        market.Announce("schedule",
            IsHeld ? "The operator holds the market in its present phase." : "The market follows its schedule again.");
        Follow();
        return null;
    }

    public Rejection? Delay(TimeOnly open)
    {
        var (now, by) = (TimeOfDay, open - Hours.Open);
        return !IsTradingDay ? NoSchedule()
            : now >= Hours.Open
                ? new(Reason.TooLate, $"The open phase began at {Hours.Open:HH:mm}. Halt the market or move its phase instead.")
            : open < Hours.Open || open >= Hours.Close
                ? new(Reason.OutOfRange,
                    $"The open phase can start from {Hours.Open:HH:mm} and before the close at {Hours.Close:HH:mm}.")
            : Reschedule(new(Later(Hours.PreMarket), Later(Hours.Preliminary), open, Hours.Close));

        TimeOnly Later(TimeOnly start) => now < start ? start.Add(by) : start;
    }

    public Rejection? Extend(TimeOnly close) =>
        !IsTradingDay ? NoSchedule()
        : TimeOfDay >= Hours.Close
            ? new(Reason.TooLate, $"The close was at {Hours.Close:HH:mm}. Move the phase by hand to trade again today.")
        : close < Hours.Close ? new(
            Reason.OutOfRange, $"The close can move later than {Hours.Close:HH:mm}. To close early, move the phase by hand.")
        : Reschedule(Hours with { Close = close });

    /// <summary>Takes up the rulebook's hours at once, when they were changed without notice.</summary>
    public void AdoptHours() => Reschedule(Hours.Of(market.Rules));

    /// <summary>Stops or restarts the trading clock around a time when no server ran.</summary>
    public void SetAway(bool value)
    {
        away = value;
        Rewind();
    }

    public State Capture() => new(Date, Phase, IsHeld, Hours, TradingTime);

    public void Restore(State state)
    {
        (Date, Phase, IsHeld, Hours, traded) = state;
        IsTradingDay = HasBegun && TargetCalendar.IsTradingDay(Date);
        Rewind();
        NextDeadline = HasBegun ? NextChange ?? MarketTime.StartOf(Date.AddDays(1)) : Instant.Never;
    }

    private static Rejection NoSchedule() => new(Reason.WrongPhase, "Today is not a trading day (Annex F).");

    private Phase Scheduled() => IsTradingDay ? Hours.PhaseAt(TimeOfDay) : Phase.Closed;

    private Rejection? Reschedule(Hours hours)
    {
        Hours = hours;
        market.Cancellations.FollowClose();
        market.Announce(
            "schedule",
            $"Today: pre-market {hours.PreMarket:HH:mm}, preliminary {hours.Preliminary:HH:mm}, "
            + $"open {hours.Open:HH:mm}, close {hours.Close:HH:mm}.");
        Follow();
        return null;
    }

    private void Follow()
    {
        if (!IsHeld)
        {
            Enter(Scheduled());
        }

        NextDeadline = NextChange ?? MarketTime.StartOf(Date.AddDays(1));
        market.Revise();
    }

    private void Enter(Phase phase)
    {
        if (phase == Phase)
        {
            return;
        }

        Phase = phase;
        Rewind();
        market.Announce("phase", phase switch
        {
            Phase.PreMarket => "The pre-market phase has begun.",
            Phase.Preliminary => "The preliminary phase has begun.",
            Phase.Open => "The market is open.",
            _ => "The market is closed.",
        });
        market.OnPhase();
    }

    private void Rewind() => (traded, since, clockRuns) = (TradingTime, market.Now, IsTrading && !away);

    internal sealed record State(DateOnly Date, Phase Phase, bool IsHeld, Hours Hours, TimeSpan TradingTime);
}
