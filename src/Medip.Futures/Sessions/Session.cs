using Medip.Primitives;

namespace Medip.Futures;

/// <summary>One listed contract, taken through its days on its own clock: list months, open, close, clear.</summary>
internal sealed class Session
{
    private readonly List<ListedMonth> months;

    public Session(FuturesMarket market, SessionState state, IEnumerable<MonthState> months)
    {
        Market = market;
        State = state;
        this.months = [.. months.Select(month => new ListedMonth(this, month))];
    }

    public FuturesMarket Market { get; }

    public SessionState State
    {
        get;
        set
        {
            field = value;
            var hours = value.Contract.Hours;
            NextPhaseAt = value.Phase switch
            {
                SessionPhase.BeforeOpen => hours.At(value.Date, hours.Open),
                SessionPhase.Open => hours.At(value.Date, hours.Close),
                SessionPhase.Closed => hours.At(value.Date, hours.Clearing),
                _ => hours.At(value.Date.AddDays(1), TimeOnly.MinValue),
            };
        }
    }

    public Contract Contract => State.Contract;

    /// <summary>The date in the contract's own zone.</summary>
    public DateOnly Date => State.Date;

    /// <summary>Nearest first.</summary>
    public IReadOnlyList<ListedMonth> Months => months;

    public Instant NextPhaseAt { get; private set; }

    public Instant NextDeadline => State.LimitChanges is [var change, ..] ? Instant.Min(change.From, NextPhaseAt) : NextPhaseAt;

    public void OnDeadline()
    {
        if (State.LimitChanges is [var change, ..] && change.From <= NextPhaseAt)
        {
            State = State with { LimitChanges = State.LimitChanges.RemoveAt(0) };
            change.ApplyTo(this);
            return;
        }

        switch (State.Phase)
        {
            case SessionPhase.BeforeOpen:
                State = State with { Phase = SessionPhase.Open };
                RightsAdjustment.ApplyIfDue(this);
                break;
            case SessionPhase.Open:
                State = State with { Phase = SessionPhase.Closed };
                months.ForEach(month => Market.Orders.CancelResting(month, _ => true, OrderEvent.DayEnded));
                StopMonthsThatEndBy(Date);
                break;
            case SessionPhase.Closed:
                Clearing.Run(this);
                State = State with { Phase = SessionPhase.Done };
                break;
            default:
                Begin(Date.AddDays(1));
                break;
        }
    }

    public void Begin(DateOnly date)
    {
        Market.Orders.Forget(Contract.Id);
        if (State.Amendment is { } amendment && amendment.From <= date)
        {
            Adopt(amendment.Terms);
        }

        State = State with
        {
            Date = date,
            Phase = Contract.Calendar.IsTradingDay(date) ? SessionPhase.BeforeOpen : SessionPhase.Done,
        };

        // A new holiday can move a last trading day into the past.
        StopMonthsThatEndBy(date.AddDays(-1));

        // A month that was closed out early stays until its own end, or the cycle would list it again.
        months.RemoveAll(month => month.State.Status == MonthStatus.Expired && month.Calendar.LastTradingDay < date);
        foreach (var calendar in MonthCalendar.OpenOn(Contract, date)
            .Where(open => !months.Exists(month => month.Code == open.Code)))
        {
            List(calendar);
        }
    }

    public void List(MonthCalendar calendar)
    {
        var place = months.Count(month => month.Calendar.Month - calendar.Month < 0);
        months.Insert(place, new(this, new(calendar, Date, Contract.Size)));
        Market.Record(new FuturesMonthListed(Contract.Id, calendar, Contract.Size));
        Market.Announce(
            "futures_listing", $"{calendar.Code} ({Contract.Id} {calendar.Month}) is listed, with a size of {Contract.Size}. "
            + $"It trades until {calendar.LastTradingDay:O} and expires on {calendar.Expiry:O}.");
    }

    private void Adopt(Contract terms)
    {
        State = State with { Contract = terms, Amendment = null };
        foreach (var month in months.Where(month => month.IsTrading))
        {
            month.State = month.State with
            {
                Calendar = MonthCalendar.Of(
                terms, month.Calendar.Month, month.Calendar.FirstTradingDay)
            };
        }
    }

    private void StopMonthsThatEndBy(DateOnly date)
    {
        foreach (var month in months.Where(month => month.IsTrading && month.Calendar.LastTradingDay <= date))
        {
            month.State = month.State with { Status = MonthStatus.AwaitingFinalPrice };
        }
    }
}
