using System.Collections.Immutable;
using Medip.Primitives;

namespace Medip.Futures;

/// <param name="Time">On the contract's wall clock, on the month's last trading day.</param>
internal sealed record IndexValue(TimeOnly Time, decimal Value);

/// <summary>
/// The minutes whose index values make the final price. For the PSI-20 they are the first 30 of the cash market's last 45.
/// </summary>
internal sealed record IndexWindow(TimeOnly CashMarketClose, int MinutesBeforeClose, int Values)
{
    public IEnumerable<TimeOnly> Minutes() =>
        Enumerable.Range(-MinutesBeforeClose, Values).Select(minute => CashMarketClose.AddMinutes(minute));

    /// <summary>Null until every minute has its value.</summary>
    public SourcedPrice? Mean(IEnumerable<IndexValue> given, decimal step)
    {
        var values = given.IntersectBy(Minutes(), value => value.Time).ToList();
        return values.Count == Values
            ? new(Figures.MeanOnStep(values.Sum(each => each.Value), Values, step), PriceSource.IndexMean)
            : null;
    }

    public string? Problem() => Values < 1 || Values > MinutesBeforeClose || MinutesBeforeClose > CashMarketClose.Hour * 60
        ? "expiry.index_window needs at least one value, and no more values than minutes_before_close, within one day."
        : null;
}

/// <summary>
/// Gives index values for a month's final price, all at once or as they come. A later value for a minute corrects the earlier.
/// Values for other times are passed over, so a whole afternoon's file will do.
/// </summary>
[Stored("futures_record_index_values")]
internal sealed record RecordIndexValues(string Month, ImmutableArray<IndexValue> Values) : MonthCommand(Month)
{
    protected override Rejection? ApplyTo(ListedMonth month)
    {
        if (month.Contract.Expiry.IndexWindow is not { } window)
        {
            return new(Reason.ConditionNotMet, $"{month.Contract.Id} does not settle against a mean of index values.");
        }

        var (hours, day, minutes) = (month.Contract.Hours, month.Calendar.LastTradingDay, window.Minutes().ToList());
        var counted = Values.Where(value => minutes.Contains(value.Time)).ToList();
        var rejection = !month.IsLive ? month.AlreadyFinal()
            : counted.Count == 0
                ? new(Reason.OutOfRange,
                    $"The values that count are on each minute from {minutes[0]:HH:mm} to {minutes[^1]:HH:mm} ({hours.Zone}).")
            : counted.DistinctBy(value => value.Time).Count() < counted.Count
                ? new(Reason.InvalidValue, "A minute is given twice.")
            : counted.Find(value => hours.At(day, value.Time) > month.Session.Market.Now) is { } early
                ? new(Reason.TooEarly,
                    $"It is not yet {early.Time:HH:mm} ({hours.Zone}) on {day:O}, the last trading day of {Month}.")
            : counted.Select(value => month.CheckPrice(value.Value, onStep: false))
                .FirstOrDefault(problem => problem is not null);
        if (rejection is null)
        {
            month.State = month.State with
            {
                IndexValues = [.. counted.UnionBy(month.State.IndexValues, value => value.Time).OrderBy(value => value.Time)],
            };
        }

        return rejection;
    }
}
