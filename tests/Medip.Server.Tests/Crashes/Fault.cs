namespace Medip.Server.Tests.Crashes;

internal enum FaultKind
{
    PowerCut,
    Kill,
    FailedSync,
    FullDisk,
}

/// <summary>
/// Strikes at the nth change to a path that contains <paramref name="Folder"/>; a failed sync, at the nth sync.
/// </summary>
internal sealed record Fault(FaultKind Kind, string Folder, int Nth)
{
    /// <summary>The close writes to the last three.</summary>
    public static readonly string[] Folders = ["journal", "snapshots", "facts", "settlement", "outbox", "reports"];

    public static Fault Draw(Random luck)
    {
        var (kind, folder) = ((FaultKind)luck.Next(4), luck.Next(3) == 0 ? "journal" : Folders[luck.Next(Folders.Length)]);
        var reach = folder switch { "journal" => 70, "settlement" => 50, "outbox" => 5, _ => 14 };
        return new(kind, folder,
            1 + luck.Next(kind == FaultKind.FailedSync ? Math.Min(reach / 2, folder == "journal" ? reach : 7) : reach));
    }
}
