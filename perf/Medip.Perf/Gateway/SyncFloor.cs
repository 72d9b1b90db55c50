using System.Diagnostics;
using Medip.Journal;

namespace Medip.Perf;

/// <summary>The floor of a journal: a 4 KB write and a sync, into a file already filled with zeros.</summary>
internal sealed class SyncFloor : IDisposable
{
    private const int Block = 4096;
    private const int Blocks = 2048;

    private readonly IDiskFile file;
    private readonly byte[] block = new byte[Block];
    private long written;

    public SyncFloor(string path)
    {
        file = LocalDisk.Instance.Create(path);
        for (var i = 0; i < Blocks; i++)
        {
            file.Write(i * Block, block);
        }

        file.Sync();
        Array.Fill(block, (byte)1);
    }

    public Latency Measure(TimeSpan duration)
    {
        var times = Latency.Histogram();
        for (var lap = Stopwatch.StartNew(); lap.Elapsed < duration;)
        {
            var start = Stopwatch.GetTimestamp();
            file.Write(written++ % Blocks * Block, block);
            file.Sync();
            times.RecordValue(Stopwatch.GetTimestamp() - start);
        }

        return Latency.Of(times);
    }

    public void Dispose() => file.Dispose();
}
