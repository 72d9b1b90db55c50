using System.Collections.Immutable;

namespace Medip.Primitives;

/// <summary>A message from the venue to those concerned (Art. 13.3).</summary>
/// <param name="Topic">A fixed snake_case word that programs can act on; <c>docs/api.md</c> lists them.</param>
[Stored("notice")]
internal sealed record Notice(ImmutableArray<string> To, string Topic, string Text) : Fact
{
    /// <summary>The operator or participant that wrote it; null if the venue did.</summary>
    public string? From { get; init; }

    public string? Isin { get; init; }

    public long? TradeId { get; init; }

    /// <summary>When an answer is due, if one is asked for.</summary>
    public Instant? Deadline { get; init; }

    public override IEnumerable<string> Recipients() => To;
}
