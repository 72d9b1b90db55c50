namespace Medip.Engine;

/// <summary>The sanctions of Art. 31.1, from the lightest.</summary>
internal enum SanctionKind
{
    Warning = 1,
    Fine = 2,
    Suspension = 3,
    Exclusion = 4,
}

/// <summary>A sanction, with the terms of its own kind and no others.</summary>
internal sealed record Sanction(SanctionKind Kind)
{
    /// <summary>Euros.</summary>
    public decimal? Fine { get; init; }

    public Period? Suspension { get; init; }

    public int? ExclusionMonths { get; init; }

    /// <summary>It is a step above what the offence alone deserved (Art. 31.3).</summary>
    public bool Escalated { get; init; }

    public override string ToString() => Kind switch
    {
        SanctionKind.Fine => $"a fine of {Fine:N2} euros",
        SanctionKind.Suspension => $"suspension {Suspension}",
        SanctionKind.Exclusion => $"exclusion for {ExclusionMonths} months",
        _ => "a warning",
    };
}
