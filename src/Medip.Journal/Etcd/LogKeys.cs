namespace Medip.Journal;

/// <summary>
/// A log's keys. All are under its own random id, so no write or read can reach another log that had the same prefix.
/// </summary>
internal sealed class LogKeys(EtcdKey root)
{
    public EtcdKey Root => root;

    /// <summary>The number of the last record.</summary>
    public EtcdKey Head { get; } = root["head"];

    /// <summary>The number of the oldest record that has not been trimmed.</summary>
    public EtcdKey First { get; } = root["first"];

    /// <summary>The primary's name, under its lease. The revision that wrote it is the epoch.</summary>
    public EtcdKey Primary { get; } = root["primary"];

    public EtcdKey Records { get; } = root["log"];

    /// <summary>By name, each under its lease: the last record on the member's disk, a space, and its release.</summary>
    public EtcdKey Members { get; } = root["members"];

    /// <summary>Small values that the log's users share.</summary>
    public EtcdKey Notes { get; } = root["notes"];
}
