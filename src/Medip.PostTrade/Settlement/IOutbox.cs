namespace Medip.PostTrade;

/// <summary>Where settlement batches leave the venue: one machine's outbox, or its share of a cluster's.</summary>
internal interface IOutbox
{
    /// <summary>Releases the register's batches that are due to leave here, and returns their names.</summary>
    IReadOnlyList<string> CatchUp(Register register, CancellationToken cancel);
}
