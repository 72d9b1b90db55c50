namespace Medip.Bonds;

/// <summary>How an OTRV counts the days of its interest.</summary>
internal enum DayCount
{
    Actual360 = 1,

    /// <summary>30/360, bond basis: a 31st counts as a 30th, at the period's end only if it began on a 30th or 31st.</summary>
    Thirty360 = 2,
}
