using Serilog;

namespace Medip.Journal;

/// <summary>Snapshots, each named by the last journal record that it covers: its <see cref="SealedFile.Last"/>.</summary>
internal sealed class SnapshotStore(IDisk disk, string folder)
{
    /// <summary>Oldest first.</summary>
    public IReadOnlyList<SealedFile> List() =>
    [
        .. from name in disk.List(folder)
           let record = FileNumber.Parse(name, 0)
           where record >= 0 && name == NameOf(record)
           select At(record),
    ];

    /// <inheritdoc cref="SealedFile.Write"/>
    public void Write(long coveredRecord, Action<Stream> write)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(coveredRecord);
        At(coveredRecord).Write(write);
    }

    /// <summary>The newest sound snapshot, if any. Each damaged one on the way is logged, and left where it is.</summary>
    public SealedFile? Newest(ILogger log)
    {
        foreach (var snapshot in List().Reverse())
        {
            if (snapshot.FindDamage() is not { } damage)
            {
                return snapshot;
            }

            log.Warning("Passing over a snapshot: {Damage}", damage.Message);
        }

        return null;
    }

    /// <summary>Deletes all that is older than the newest few sound snapshots. A damaged one does not count as kept.</summary>
    public void Prune(int keep)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(keep, 1);
        foreach (var snapshot in List().Reverse())
        {
            if (keep == 0)
            {
                disk.Delete(snapshot.Path);
            }
            else if (snapshot.FindDamage() is null)
            {
                keep--;
            }
        }
    }

    private static string NameOf(long record) => $"{FileNumber.Format(record)}.snapshot";

    private SealedFile At(long record) => new(disk, Path.Combine(folder, NameOf(record)), 0, record);
}
