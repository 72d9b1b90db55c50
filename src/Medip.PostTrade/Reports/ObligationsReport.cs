using Medip.Engine;
using Medip.Files;

namespace Medip.PostTrade;

/// <summary>How the makers met their quoting obligations on days that have closed (Annex G, L).</summary>
internal static class ObligationsReport
{
    /// <param name="participant">One maker's code, or null for all.</param>
    public static Report Of(Register register, DateOnly from, DateOnly to, string? participant = null) => Of(
        register.ClosedDays(from, to)
            .SelectMany(day => day.Obligations, (day, result) => (day.Date, Result: result))
            .Where(row => participant is null || row.Result.Participant == participant));

    /// <summary>Credited suspensions are part of the quoted time, and are also shown apart so that abuse is visible.</summary>
    public static Report Of(IEnumerable<(DateOnly Date, ObligationResult Result)> results) => Report.Of(results)
        .Date("date", row => row.Date)
        .Text("participant", row => row.Result.Participant)
        .Text("isin", row => row.Result.Isin)
        .Figure("required_seconds", row => WholeSeconds(row.Result.Required))
        .Figure("quoted_seconds", row => WholeSeconds(row.Result.Quoted))
        .Flag("met", row => row.Result.Met)
        .Figure("credited_seconds", row => WholeSeconds(row.Result.Credited))
        .Build();

    private static long WholeSeconds(TimeSpan time) => time.Ticks / TimeSpan.TicksPerSecond;
}
