using System.Text;
using Medip.Journal;
using Medip.Primitives;
using Serilog;

namespace Medip.Server;

/// <summary>The state after a journal record, with the facts since the checkpoint before.</summary>
internal sealed record Checkpoint(long Record, VenueState.Snapshot Snapshot, IReadOnlyList<Fact> Facts);

/// <summary>Snapshots and sealed facts: what keeps a start short, and keeps new code from rewriting past trades.</summary>
internal sealed class Archive(DataDirectory data)
{
    private const int SnapshotsKept = 3;
    private const int FactsAtOnce = 5000;

    /// <summary>The facts go first: no snapshot may cover a fact that is not sealed.</summary>
    public void Write(Checkpoint checkpoint)
    {
        var (record, snapshot, facts) = checkpoint;
        if (facts.Count > 0)
        {
            data.Facts.Write(snapshot.LastFact - facts.Count + 1, snapshot.LastFact, stream => WriteFacts(stream, facts));
        }

        data.Snapshots.Write(record, stream => stream.Write(VenueState.Json.Write(snapshot)));
        data.Snapshots.Prune(SnapshotsKept);
    }

    /// <summary>The newest sound snapshot and the record that it covers; with none, an empty venue and 0.</summary>
    public (VenueState State, long Record) Load(ILogger log) =>
        data.Snapshots.Newest(log) is { } file ? (Read(file), file.Last) : (new VenueState(), 0);

    public static VenueState Read(SealedFile snapshot)
    {
        using var stream = snapshot.OpenRead();
        using var bytes = new MemoryStream();
        stream.CopyTo(bytes);
        return VenueState.Restore(VenueState.Json.Read<VenueState.Snapshot>(bytes.GetBuffer().AsSpan(0, (int)bytes.Length)));
    }

    /// <summary>The sealed facts in runs, from the file that holds the one after <paramref name="after"/>.</summary>
    public IEnumerable<(long First, Fact[] Facts)> FactsAfter(long after)
    {
        foreach (var file in data.Facts.List().Where(file => file.Last > after))
        {
            var first = file.First;
            foreach (var run in ReadFacts(file).Chunk(FactsAtOnce))
            {
                yield return (first, run);
                first += run.Length;
            }
        }
    }

    // A line a fact: its stored name, a space, and its JSON.
    private static void WriteFacts(Stream stream, IReadOnlyList<Fact> facts)
    {
        foreach (var fact in facts)
        {
            stream.Write(
            [
                .. Encoding.ASCII.GetBytes(VenueState.Json.NameOf(fact.GetType())),
                (byte)' ',
                .. VenueState.Json.Write(fact),
                (byte)'\n',
            ]);
        }
    }

    private static IEnumerable<Fact> ReadFacts(SealedFile file)
    {
        using var lines = new StreamReader(file.OpenRead(), Encoding.UTF8, detectEncodingFromByteOrderMarks: false, 1 << 16);
        while (lines.ReadLine() is { } line)
        {
            var space = line.IndexOf(' ', StringComparison.Ordinal);
            yield return VenueState.Json.Read<Fact>(line[..space], Encoding.UTF8.GetBytes(line[(space + 1)..]));
        }
    }
}
