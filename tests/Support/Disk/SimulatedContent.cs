using System.Runtime.InteropServices;

namespace Medip.Testing;

/// <summary>The bytes of a simulated file: what a reader sees, what is on the platter, and the writes between the two.</summary>
internal sealed class SimulatedContent
{
    public const int SectorSize = 512;

    private readonly List<byte> _durable = [];
    private readonly List<(int Offset, byte[]? Bytes)> _unsynced = []; // No bytes: a truncation.
    private List<byte> _cached = [];

    public int Length => _cached.Count;

    public int Read(int offset, Span<byte> buffer)
    {
        var count = Math.Clamp(Length - offset, 0, buffer.Length);
        Bytes(_cached).Slice(Math.Min(offset, Length), count).CopyTo(buffer);
        return count;
    }

    public void Write(int offset, ReadOnlySpan<byte> bytes)
    {
        Put(_cached, offset, bytes);
        _unsynced.Add((offset, bytes.ToArray()));
    }

    public void Truncate(int length)
    {
        Resize(_cached, length);
        _unsynced.Add((length, null));
    }

    public void Sync() => WriteBack(luck: null);

    /// <summary>As on Linux: readers still see the lost writes, and no later sync brings them to the platter.</summary>
    public void FailSync(Random luck) => WriteBack(luck);

    public void CutPower(Random luck)
    {
        WriteBack(luck);
        _cached = [.. _durable];
    }

    private void WriteBack(Random? luck)
    {
        foreach (var (offset, bytes) in _unsynced)
        {
            var fate = luck is null ? Fate.Kept : (Fate)luck.Next(3);
            if (fate == Fate.Dropped)
            {
                continue;
            }

            if (bytes is null)
            {
                Resize(_durable, offset);
            }
            else if (fate == Fate.Kept)
            {
                Put(_durable, offset, bytes);
            }
            else
            {
                Tear(offset, bytes, luck!);
            }
        }

        _unsynced.Clear();
    }

    /// <summary>Each sector gets the new bytes, keeps the old, or is left as noise from end to end.</summary>
    private void Tear(int offset, byte[] bytes, Random luck)
    {
        var end = offset + bytes.Length;
        for (var sector = offset - (offset % SectorSize); sector < end; sector += SectorSize)
        {
            var (from, to) = (Math.Max(sector, offset), Math.Min(sector + SectorSize, end));
            var roll = luck.Next(8);
            if (roll < 5)
            {
                Put(_durable, from, bytes.AsSpan(from - offset, to - from));
            }

            if (roll == 0)
            {
                luck.NextBytes(Bytes(_durable)[sector..Math.Min(sector + SectorSize, _durable.Count)]);
            }
        }
    }

    private static void Put(List<byte> file, int offset, ReadOnlySpan<byte> bytes)
    {
        Resize(file, Math.Max(file.Count, offset + bytes.Length));
        bytes.CopyTo(Bytes(file)[offset..]);
    }

    private static void Resize(List<byte> file, int length)
    {
        var before = Math.Min(file.Count, length);
        CollectionsMarshal.SetCount(file, length);
        Bytes(file)[before..].Clear();
    }

    private static Span<byte> Bytes(List<byte> file) => CollectionsMarshal.AsSpan(file);

    private enum Fate
    {
        Kept,
        Dropped,
        Torn,
    }
}
