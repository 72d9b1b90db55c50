using Medip.Primitives;

namespace Medip.Futures;

/// <summary>Lists a month that the cycle does not have open, such as an odd month of the Ibovespa (item 7).</summary>
[Stored("futures_authorise_month")]
internal sealed record AuthoriseMonth(string Month) : FuturesCommand
{
    private const int Capacity = 64;

    public override Rejection? ApplyTo(FuturesMarket market, Actor by)
    {
        if (market.FindMonth(Month) is not null)
        {
            return new(Reason.AlreadyExists, $"{Month} has been listed already.");
        }

        if (market.Sessions.FirstOrDefault(
            listed => listed.Contract.Code.Read(Month, listed.Date) is not null) is not { } session)
        {
            return market.UnknownMonth(Month);
        }

        var first = session.State.Phase <= SessionPhase.Open
            ? session.Date
            : session.Contract.Calendar.AddTradingDays(session.Date, 1);
        var calendar = MonthCalendar.Of(session.Contract, session.Contract.Code.Read(Month, session.Date)!.Value, first);
        if (calendar.LastTradingDay < first)
        {
            return new(Reason.Matured, $"The last trading day of {Month} was {calendar.LastTradingDay:O}.");
        }

        if (session.Months.Count >= Capacity)
        {
            return new(Reason.LimitReached, $"No month can be added to a contract that has {Capacity}.");
        }

        session.List(calendar);
        return null;
    }
}
