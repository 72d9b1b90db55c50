using System.Collections.Immutable;
using Medip.Primitives;

namespace Medip.Engine;

/// <summary>Adds national holidays, or renames those already known: all of them or none.</summary>
[Stored("set_holidays")]
internal sealed record SetHolidays(ImmutableArray<Holiday> Holidays) : MarketCommand
{
    public override Rejection? ApplyTo(Market market, Actor by) => market.Holidays.Set(Holidays);
}

[Stored("remove_holiday")]
internal sealed record RemoveHoliday(string Country, DateOnly Date) : MarketCommand
{
    public override Rejection? ApplyTo(Market market, Actor by) => market.Holidays.Remove(Country, Date);
}

/// <summary>The national holidays of the makers' countries (Annex F).</summary>
internal sealed class Holidays(Market market)
{
    public const int Capacity = 10_000;

    /// <summary>By date, then country.</summary>
    public ImmutableArray<Holiday> All { get; set; } = [];

    public IEnumerable<Holiday> On(DateOnly date) => All.Where(holiday => holiday.Date == date);

    public Rejection? Check(ImmutableArray<Holiday> holidays) =>
        holidays.Select(holiday => holiday.Problem()).FirstOrDefault(problem => problem is not null) is { } first
            ? new(Reason.InvalidValue, first)
        : With(holidays).Length > Capacity ? new(Reason.LimitReached, $"The venue holds at most {Capacity} holidays.")
        : null;

    public Rejection? Set(ImmutableArray<Holiday> holidays)
    {
        if (Check(holidays) is { } rejection)
        {
            return rejection;
        }

        All = With(holidays);
        market.Refresh();
        return null;
    }

    public Rejection? Remove(string country, DateOnly date)
    {
        if (On(date).FirstOrDefault(holiday => holiday.Country == country) is not { } known)
        {
            return new(Reason.NotFound, $"That country has no holiday on {date:O}.");
        }

        if (date <= market.Day.Date)
        {
            return new(
                Reason.TooLate, "Makers have relied on a holiday once its day has begun. Only a later one can be removed.");
        }

        All = All.Remove(known);
        return null;
    }

    private ImmutableArray<Holiday> With(ImmutableArray<Holiday> holidays) =>
    [
        .. holidays.Concat(All).DistinctBy(holiday => (holiday.Date, holiday.Country))
            .OrderBy(holiday => holiday.Date).ThenBy(holiday => holiday.Country, StringComparer.Ordinal),
    ];
}
