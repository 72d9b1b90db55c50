using Serilog;
using Serilog.Core;

namespace Medip.Journal.Tests;

/// <summary>A journal with tiny segments, whose payloads follow from their record numbers.</summary>
internal sealed class Rig(IDisk disk, string folder = "/journal")
{
    public static readonly JournalOptions Tiny = new(EngineVersion: 1)
    {
        FirstSegmentSize = 4096,
        LargestSegmentSize = 16384,
        PrepareInBackground = false,
    };

    public IDisk Disk => disk;

    public string Folder => folder;

    public JournalOptions Options { get; init; } = Tiny;

    public List<string> Segments => [.. Files(disk, folder).Where(path => path.EndsWith(".log", StringComparison.Ordinal))];

    public static byte[] Payload(long number)
    {
        var random = new Random((int)number);
        var payload = new byte[number % 3 == 0 ? random.Next(1100, 1500) : random.Next(40, 400)];
        random.NextBytes(payload);
        return payload;
    }

    public static void Append(FileJournal journal, int count)
    {
        for (var i = 0; i < count; i++)
        {
            var number = journal.LastRecord + 1;
            Assert.Equal(number, journal.Append(Payload(number)));
        }
    }

    /// <summary>Appends the next records with one sync, and gives the last one's number.</summary>
    public static long Bundle(FileJournal journal, int count)
    {
        var bundle = new Bundle(Payload(journal.LastRecord + 1));
        while (bundle.Count < count)
        {
            Assert.True(bundle.TryAdd(Payload(journal.LastRecord + bundle.Count + 1)));
        }

        return journal.Append(bundle);
    }

    public static IEnumerable<string> Files(IDisk disk, string path) =>
        disk.FileExists(path) ? [path] : disk.List(path).SelectMany(name => Files(disk, Path.Combine(path, name)));

    public static void Flip(IDisk disk, string path, long offset, int mask = 1)
    {
        var bytes = disk.ReadAllBytes(path);
        bytes[offset] ^= (byte)mask;
        disk.WriteUnsynced(path, bytes);
    }

    public FileJournal Open(long covered = 0, ILogger? log = null) =>
        FileJournal.Open(disk, folder, covered, Options, log ?? Logger.None);

    /// <summary>Writes a segment for each count, and stops cleanly.</summary>
    public Rig Write(params int[] counts)
    {
        using var journal = Open();
        foreach (var count in counts)
        {
            journal.StartSegment();
            Append(journal, count);
        }

        return this;
    }

    /// <summary>Reads the records, and holds each to its payload.</summary>
    public List<JournalRecord> Read(long? from = null)
    {
        using var reader = new JournalReader(disk, folder, from);
        List<JournalRecord> records = [];
        while (reader.TryRead(out var record))
        {
            Assert.True(record.Payload.Span.SequenceEqual(Payload(record.Number)), $"Record {record.Number} has changed.");
            records.Add(record with { Payload = default });
        }

        return records;
    }

    public JournalSummary Verify() => JournalReader.Verify(disk, folder);
}
