using System.Globalization;
using Medip.Engine;
using Medip.Files;

namespace Medip.PostTrade;

/// <summary>Each maker's record against its quoting obligations, summed over its instruments (Art. 12.1, Annex G).</summary>
internal static class Compliance
{
    /// <param name="participant">One maker's code, or null for all.</param>
    public static Report Daily(Register register, DateOnly from, DateOnly to, string? participant) =>
        Of("date", "yyyy-MM-dd", register.ClosedDays(from, to).Select(day => new[] { day }), participant);

    /// <summary>Covers the whole of every month that the dates touch, as far as its days have closed.</summary>
    public static Report Monthly(Register register, DateOnly from, DateOnly to, string? participant)
    {
        var months = Enumerable.Range(0, ((to.Year - from.Year) * 12) + to.Month - from.Month + 1)
            .Select(later => new DateOnly(from.Year, from.Month, 1).AddMonths(later))
            .Select(first => register.ClosedDays(first, first.AddMonths(1).AddDays(-1)).ToArray());
        return Of("month", "yyyy-MM", months, participant);
    }

    private static Report Of(string period, string format, IEnumerable<DayClosed[]> periods, string? participant)
    {
        var rows = periods.SelectMany(days => days
            .SelectMany(day => day.Obligations, (day, result) => (day.Date, Result: result))
            .Where(due => due.Result.Required > TimeSpan.Zero) // A day lost whole is no credit to a maker.
            .Where(due => participant is null || due.Result.Participant == participant)
            .GroupBy(due => due.Result.Participant)
            .OrderBy(maker => maker.Key, StringComparer.Ordinal));
        return Report.Of(rows)
            .Text(period, dues => dues.First().Date.ToString(format, CultureInfo.InvariantCulture))
            .Text("participant", dues => dues.Key)
            .Figure("days", dues => dues.DistinctBy(due => due.Date).Count())
            .Figure("obligations", dues => dues.Count())
            .Figure("missed", dues => dues.Count(due => !due.Result.Met))
            .Figure("met_per_cent", dues => dues.Count(due => due.Result.Met) * 10_000L / dues.Count() / 100m, decimals: 2)
            .Figure("required_seconds", dues => Seconds(dues.Select(due => due.Result.Required)))
            .Figure("short_seconds", dues => Seconds(dues.Select(due => due.Result.Needed)))
            .Figure("credited_seconds", dues => Seconds(dues.Select(due => due.Result.Credited)))
            .Text(
                "missed_isins",
                dues => string.Join(' ', dues.Where(due => !due.Result.Met).Select(due => due.Result.Isin).Distinct()))
            .Build();
    }

    private static long Seconds(IEnumerable<TimeSpan> times) => times.Sum(time => time.Ticks) / TimeSpan.TicksPerSecond;
}
