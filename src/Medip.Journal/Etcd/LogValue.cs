using Google.Protobuf;
using Mvccpb;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Medip.Journal;

/// <summary>
/// A record as etcd holds it: the format version, the engine version and a checksum of the payload, then the payload.
/// </summary>
internal static class LogValue
{
    private const int FormatVersion = 1;
    private const int HeaderSize = 12;

    public static ByteString Write(int engineVersion, ReadOnlySpan<byte> payload)
    {
        var value = new byte[HeaderSize + payload.Length];
        WriteInt32LittleEndian(value, FormatVersion);
        WriteInt32LittleEndian(value.AsSpan(4), engineVersion);
        WriteUInt32LittleEndian(value.AsSpan(8), Crc32C.Of(payload));
        payload.CopyTo(value.AsSpan(HeaderSize));
        return UnsafeByteOperations.UnsafeWrap(value);
    }

    public static JournalRecord Read(KeyValue stored)
    {
        var (key, value) = (stored.Key.ToStringUtf8(), stored.Value.Memory);
        if (value.Length >= HeaderSize && ReadInt32LittleEndian(value.Span) is > FormatVersion and var version)
        {
            throw StorageException.LaterFormat($"etcd's key {key}", version, FormatVersion);
        }

        var number = EtcdKey.NumberIn(stored.Key.Span[^FileNumber.Digits..]);
        return value.Length >= HeaderSize && ReadUInt32LittleEndian(value.Span[8..]) == Crc32C.Of(value.Span[HeaderSize..])
            ? new(number, value[HeaderSize..], ReadInt32LittleEndian(value.Span[4..]), key, 0)
            : throw new StorageException($"etcd's key {key} fails its checksum.");
    }
}
