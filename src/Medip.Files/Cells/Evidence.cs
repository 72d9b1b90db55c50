namespace Medip.Files;

/// <summary>What values show of the way that a file is written.</summary>
[Flags]
internal enum Evidence
{
    None = 0,
    DecimalPoint = 1,
    DecimalComma = 2,
    Marks = DecimalPoint | DecimalComma,
    DayFirst = 4,
    MonthFirst = 8,
    Orders = DayFirst | MonthFirst,
}
