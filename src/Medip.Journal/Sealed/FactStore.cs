namespace Medip.Journal;

/// <summary>Sealed post-trade events, in files named by their first and last fact. Nothing here is ever deleted.</summary>
internal sealed class FactStore(IDisk disk, string folder)
{
    /// <summary>The number of the last sealed fact, or 0. After a crash it may be ahead of the newest snapshot.</summary>
    public long LastFact => Files() is [.., var last] ? last.Last : 0;

    /// <summary>Oldest first.</summary>
    /// <exception cref="DamagedFileException">A file is missing from before the last.</exception>
    public IReadOnlyList<SealedFile> List()
    {
        var files = Files();
        long next = 1;
        foreach (var file in files)
        {
            next = file.First == next
                ? file.Last + 1
                : throw new DamagedFileException(
                    file.Path, 0, $"it begins with fact {file.First} where {next} is due, so a file is missing or misplaced");
        }

        return files;
    }

    /// <summary>Seals the facts that follow <see cref="LastFact"/>, durably.</summary>
    public void Write(long firstFact, long lastFact, Action<Stream> write)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(firstFact, LastFact + 1);
        ArgumentOutOfRangeException.ThrowIfLessThan(lastFact, firstFact);
        At(firstFact, lastFact).Write(write);
    }

    /// <summary>Checks every byte of every file, and that they join up.</summary>
    public void Verify()
    {
        foreach (var file in List())
        {
            file.Verify();
        }
    }

    private static string NameOf(long first, long last) => $"{FileNumber.Format(first)}-{FileNumber.Format(last)}.facts";

    private List<SealedFile> Files() =>
    [
        .. from name in disk.List(folder)
           let first = FileNumber.Parse(name, 0)
           let last = FileNumber.Parse(name, FileNumber.Digits + 1)
           where first > 0 && last >= first && name == NameOf(first, last)
           select At(first, last),
    ];

    private SealedFile At(long first, long last) => new(disk, Path.Combine(folder, NameOf(first, last)), first, last);
}
