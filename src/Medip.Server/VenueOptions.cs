using Medip.Journal;

namespace Medip.Server;

/// <summary>How a venue runs. None of this affects what it decides, which is the rulebook's matter and is journalled.</summary>
internal sealed record VenueOptions(string DataPath)
{
    public TimeProvider Clock { get; init; } = TimeProvider.System;

    public IDisk Disk { get; init; } = LocalDisk.Instance;

    /// <summary>Where the register is, if not in the data directory. SQLite cannot use a simulated disk.</summary>
    public string? RegisterPath { get; init; }

    /// <summary>With this the venue opens as a standby, and commits to etcd before its own journal.</summary>
    public ClusterMember? Cluster { get; init; }

    public Limits Limits { get; init; } = new();

    public VenueMetrics? Metrics { get; init; }

    /// <summary>A snapshot is taken after this much journal, which bounds the replay at a start.</summary>
    public long CheckpointBytes { get; init; } = 64 << 20;

    /// <summary>Or after this many facts, which bounds the memory that they take until they are sealed.</summary>
    public int CheckpointFacts { get; init; } = 50_000;

    /// <summary>Watch the clock. Without this, time moves only when a call arrives.</summary>
    public bool Ticks { get; init; } = true;

    /// <summary>Keep the ring's thread spinning while it waits, on a machine with a core to spare.</summary>
    public bool Spin { get; init; }

    /// <summary>Keep the ring's thread on this core.</summary>
    public int? Core { get; init; }

    /// <summary>Do the background threads' work on the ring's, so that a simulation is repeatable.</summary>
    public bool Inline { get; init; }
}
