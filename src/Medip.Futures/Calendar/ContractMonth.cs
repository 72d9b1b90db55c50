namespace Medip.Futures;

/// <summary>A month of a year, in which a future or an option matures.</summary>
internal readonly record struct ContractMonth(int Year, int Month)
{
    private int Number => (Year * 12) + Month - 1;

    public static ContractMonth Of(DateOnly date) => new(date.Year, date.Month);

    public static ContractMonth operator +(ContractMonth month, int months) =>
        new((month.Number + months) / 12, ((month.Number + months) % 12) + 1);

    public static int operator -(ContractMonth a, ContractMonth b) => a.Number - b.Number;

    public override string ToString() => $"{Year:D4}-{Month:D2}";
}
