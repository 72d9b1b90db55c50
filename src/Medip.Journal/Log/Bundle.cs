using System.Buffers;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Medip.Journal;

/// <summary>
/// Records that share one header, one checksum and one sync, each after its length. A crash keeps all of them or none, so a torn
/// bundle is a torn tail like any other.
/// </summary>
internal sealed class Bundle
{
    public const int MostRecords = 64;

    private const int MostBytes = FileJournal.LargestRecord / 4;

    private readonly ArrayBufferWriter<byte> _bytes = new();

    /// <param name="first">Of any size that a record may have.</param>
    public Bundle(ReadOnlySpan<byte> first) => Add(first);

    public int Count { get; private set; }

    /// <summary>A record that stays alone is written as any other is.</summary>
    public ReadOnlySpan<byte> Payload => Count == 1 ? _bytes.WrittenSpan[sizeof(int)..] : _bytes.WrittenSpan;

    /// <summary>Takes the first record off a bundle's payload. False if what is there is not one.</summary>
    public static bool TryTake(ref ReadOnlyMemory<byte> payload, out ReadOnlyMemory<byte> record)
    {
        record = default;
        if (!TryReadUInt32LittleEndian(payload.Span, out var length) || length > payload.Length - sizeof(int))
        {
            return false;
        }

        record = payload.Slice(sizeof(int), (int)length);
        payload = payload[(sizeof(int) + record.Length)..];
        return true;
    }

    /// <summary>False if the bundle has no room for it.</summary>
    public bool TryAdd(ReadOnlySpan<byte> record)
    {
        if (Count == MostRecords || _bytes.WrittenCount + sizeof(int) + record.Length > MostBytes)
        {
            return false;
        }

        Add(record);
        return true;
    }

    private void Add(ReadOnlySpan<byte> record)
    {
        WriteInt32LittleEndian(_bytes.GetSpan(sizeof(int) + record.Length), record.Length);
        _bytes.Advance(sizeof(int));
        _bytes.Write(record);
        Count++;
    }
}
