using System.Text.Unicode;
using Medip.Journal;

namespace Medip.PostTrade;

/// <summary>
/// A fact's JSON as the register keeps it, with a checksum as its first property. SQLite checks no content, and trades,
/// instructions and private streams are all made from this text.
/// </summary>
internal static class FactText
{
    private static int StampLength => """{"crc":"00000000","""u8.Length;

    /// <param name="json">An object, never empty, since every fact has a time.</param>
    public static byte[] Stamp(ReadOnlySpan<byte> json)
    {
        var text = new byte[StampLength + json.Length - 1];
        WriteStamp(text, json[1..]);
        json[1..].CopyTo(text.AsSpan(StampLength));
        return text;
    }

    public static byte[] Check(byte[] text)
    {
        Span<byte> stamp = stackalloc byte[StampLength];
        WriteStamp(stamp, text.AsSpan(Math.Min(StampLength, text.Length)));
        return text.AsSpan().StartsWith(stamp) ? text : throw new InvalidDataException("a fact does not match its checksum");
    }

    private static void WriteStamp(Span<byte> target, ReadOnlySpan<byte> rest) =>
        Utf8.TryWrite(target, $"{{\"crc\":\"{Crc32C.Of(rest):x8}\",", out _);
}
