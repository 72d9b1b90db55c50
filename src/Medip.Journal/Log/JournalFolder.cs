using System.Buffers.Binary;

namespace Medip.Journal;

/// <summary>The names of a journal's files. A segment is known by the number of its first record.</summary>
internal sealed class JournalFolder(IDisk disk, string path)
{
    private const string Prefix = "segment-";
    private const int NewestSize = sizeof(long) + sizeof(uint);

    public IDisk Disk => disk;

    public string SparePath => Path.Combine(path, "next" + DiskExtensions.TemporarySuffix);

    private string NewestPath => Path.Combine(path, "newest");

    public string PathOf(long segment) => Path.Combine(path, NameOf(segment));

    /// <summary>The segments in order, having checked that the newest is among them.</summary>
    public List<long> Segments()
    {
        // Read before the listing, so that a writer which rolls meanwhile cannot put it ahead of the list.
        var newest = ReadNewest();
        List<long> segments = [];
        foreach (var name in disk.List(path))
        {
            if (FileNumber.Parse(name, Prefix.Length) is > 0 and var segment && name == NameOf(segment))
            {
                segments.Add(segment);
            }
        }

        return newest <= segments.LastOrDefault()
            ? segments
            : throw new DamagedFileException(PathOf(newest), 0, "this segment, the journal's newest, is missing");
    }

    /// <summary>Without this note, a journal that lost its newest segment would look cleanly closed.</summary>
    public void NoteNewest(long segment)
    {
        var note = new byte[NewestSize];
        BinaryPrimitives.WriteInt64LittleEndian(note, segment);
        Crc32C.Stamp(note);
        disk.WriteAtomically(NewestPath, note);
    }

    /// <summary>Makes the folder ready for a writer.</summary>
    public void Tidy()
    {
        disk.EnsureDirectory(path);
        disk.DeleteTemporaries(path);
    }

    public void Sync() => disk.SyncDirectory(path);

    private long ReadNewest()
    {
        if (!disk.FileExists(NewestPath))
        {
            return 0;
        }

        var note = disk.ReadAllBytes(NewestPath);
        return note.Length == NewestSize && Crc32C.IsStamped(note)
            ? BinaryPrimitives.ReadInt64LittleEndian(note)
            : throw new DamagedFileException(NewestPath, 0, "the note of the newest segment fails its checksum");
    }

    private static string NameOf(long segment) => $"{Prefix}{FileNumber.Format(segment)}.log";
}
