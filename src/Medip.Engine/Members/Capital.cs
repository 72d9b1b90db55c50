namespace Medip.Engine;

/// <summary>What an institution has shown that it is good for, in euros (Art. 5-6).</summary>
internal sealed record Capital(long NetWorth, long ParentNetWorth = 0, long Guarantees = 0)
{
    private const long Largest = 1_000_000_000_000_000;

    public string? Problem() =>
        NetWorth is < 0 or > Largest || ParentNetWorth is < 0 or > Largest || Guarantees is < 0 or > Largest
        ? $"Net worth and guarantees are from 0 to {Largest:N0} euros."
        : null;

    /// <summary>Why it is not enough for these roles. Net worth or guarantees must reach the figure alone.</summary>
    public string? Shortfall(Participant participant, Rulebook rules) => participant.IsMaker
        ? Math.Max(NetWorth + ParentNetWorth, Guarantees) < rules.MakerCapital
            ? $"A maker needs net worth, its parent's included, or guarantees of {rules.MakerCapital:N0} euros (Art. 6)."
            : null
        : Math.Max(NetWorth, Guarantees) < rules.DealerCapital
            ? $"A dealer or adherent needs net worth of its own, or guarantees, of {rules.DealerCapital:N0} euros (Art. 5)."
            : null;
}
