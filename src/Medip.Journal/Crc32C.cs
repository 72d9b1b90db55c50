using System.Buffers.Binary;
using System.Numerics;

namespace Medip.Journal;

/// <summary>The Castagnoli checksum of RFC 3720, which processors compute in hardware.</summary>
internal static class Crc32C
{
    /// <summary>The checksum of some bytes, carrying on from the checksum of those before them.</summary>
    public static uint Of(ReadOnlySpan<byte> bytes, uint before = 0)
    {
        var crc = ~before;
        for (; bytes.Length >= sizeof(ulong); bytes = bytes[sizeof(ulong)..])
        {
            crc = BitOperations.Crc32C(crc, BinaryPrimitives.ReadUInt64LittleEndian(bytes));
        }

        foreach (var value in bytes)
        {
            crc = BitOperations.Crc32C(crc, value);
        }

        return ~crc;
    }

    /// <summary>Fills the last four bytes of a block with the checksum of the rest.</summary>
    public static void Stamp(Span<byte> block, uint salt = 0) =>
        BinaryPrimitives.WriteUInt32LittleEndian(block[^sizeof(uint)..], Of(block[..^sizeof(uint)], salt));

    public static bool IsStamped(ReadOnlySpan<byte> block, uint salt = 0) =>
        BinaryPrimitives.ReadUInt32LittleEndian(block[^sizeof(uint)..]) == Of(block[..^sizeof(uint)], salt);
}
