namespace Medip.Futures;

/// <summary>A month's code and dates, which follow from its contract's rules.</summary>
internal sealed record MonthCalendar(
    string Code, ContractMonth Month, DateOnly FirstTradingDay, DateOnly LastTradingDay, DateOnly Expiry)
{
    public const int FirstYear = 1900;
    public const int LastYear = 2999;

    public static IEnumerable<MonthCalendar> OfYear(Contract contract, int year) => Enumerable.Range(1, 12)
        .Select(month => new ContractMonth(year, month)).Where(contract.Months.EverLists).Select(month => Of(contract, month));

    /// <summary>The months that the cycle has open on a date, nearest first.</summary>
    public static IEnumerable<MonthCalendar> OpenOn(Contract contract, DateOnly date)
    {
        // A holiday can push a last trading day into the month after.
        var front = ContractMonth.Of(date) + -1;
        while (LastDay(contract, front) < date)
        {
            front += 1;
        }

        return contract.Months.From(front).Select(month => Of(contract, month)).Where(month => month.FirstTradingDay <= date);
    }

    /// <summary>A month that opens on a given day, whatever the cycle says.</summary>
    public static MonthCalendar Of(Contract contract, ContractMonth month, DateOnly firstTradingDay)
    {
        var last = LastDay(contract, month);
        var expiry = contract.Calendar.AddTradingDays(last, contract.Expiry.TradingDaysLater);
        return new(contract.Code.Write(month), month, firstTradingDay, last, expiry);
    }

    // A month is listed on the trading day after the last trading day that makes room for it.
    private static MonthCalendar Of(Contract contract, ContractMonth month)
    {
        var makesRoom = month + -1;
        while (contract.Months.From(makesRoom).Contains(month))
        {
            makesRoom += -1;
        }

        return Of(contract, month, contract.Calendar.AddTradingDays(LastDay(contract, makesRoom), 1));
    }

    private static DateOnly LastDay(Contract contract, ContractMonth month) =>
        contract.LastTradingDay.In(month, contract.Calendar);
}
