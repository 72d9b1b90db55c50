namespace Medip.Engine;

/// <summary>How one maker stands against its obligation in one instrument for a day (Annex G).</summary>
/// <param name="Quoted">Includes <paramref name="Credited"/>.</param>
/// <param name="Credited">The suspensions that count as quoting (Art. 18.4).</param>
internal sealed record ObligationResult(string Participant, string Isin, TimeSpan Required, TimeSpan Quoted, TimeSpan Credited)
{
    public bool Met => Quoted >= Required;

    public TimeSpan Needed => Met ? TimeSpan.Zero : Required - Quoted;
}
