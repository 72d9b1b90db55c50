namespace Medip.Primitives;

/// <summary>
/// Something that happened and must be kept. Facts are numbered, sealed as JSON under their <see cref="StoredAttribute"/>
/// name, and are all that the register, the reports and the private streams are made from.
/// </summary>
internal abstract record Fact
{
    /// <summary>Set by the state machine as it records the fact.</summary>
    public Instant Time { get; init; }

    /// <summary>The participant codes, or <see cref="Actor.Operators"/>, whose private streams carry this fact.</summary>
    public virtual IEnumerable<string> Recipients() => [];

    /// <summary>
    /// What the journal's running hash takes from this fact. Facts about money give their figures; wording stays out, so a
    /// later release may improve a sentence without its replay diverging.
    /// </summary>
    public virtual long Fingerprint() => 0;
}
