using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Medip.Files;

/// <summary>Tells a text file's encoding from its bytes.</summary>
internal static class TextEncoding
{
    private const string Fix = "Save the file as CSV UTF-8.";

    // Gaps and rare signs in Windows-1252, where the DOS and Macintosh code pages keep their accented letters.
    private static readonly SearchValues<byte> Foreign =
        SearchValues.Create(0x81, 0x82, 0x83, 0x87, 0x88, 0x8B, 0x8D, 0x8F, 0x90, 0x9B, 0x9D);

    public static Encoding Of(ReadOnlySpan<byte> bytes, ErrorList errors) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
        _ when Utf8.IsValid(bytes) => Encoding.UTF8,
        _ when bytes[..Math.Min(bytes.Length, 512)].Contains((byte)0) =>
            throw errors.Fatal(null, "The file is neither text nor an xlsx workbook. Save it as CSV or xlsx."),
        _ => Windows1252(bytes, errors),
    };

    /// <summary>Any bytes decode as Windows-1252, so those that cannot be Western text are refused rather than garbled.</summary>
    private static Encoding Windows1252(ReadOnlySpan<byte> bytes, ErrorList errors)
    {
        int? firstUtf8 = null, firstOther = null;
        for (int i = 0, run = 0; i < bytes.Length; i++)
        {
            run = bytes[i] is < 0x80 or 0xA0 ? 0 : run + 1;
            if (run > 0 && Rune.DecodeFromUtf8(bytes[i..], out _, out var length) == OperationStatus.Done)
            {
                firstUtf8 ??= i;
                i += length - 1;
            }
            else if (run > 0)
            {
                firstOther ??= i;
                if (run >= 4 || Foreign.Contains(bytes[i]))
                {
                    throw errors.Fatal(LineOf(bytes, i), $"The text's encoding is not UTF-8, UTF-16 or Windows-1252. {Fix}");
                }
            }
        }

        return firstUtf8 is { } utf8
            ? throw errors.Fatal(LineOf(bytes, firstOther ?? utf8), $"The file mixes UTF-8 with another encoding. {Fix}")
            : CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
    }

    private static int LineOf(ReadOnlySpan<byte> bytes, int offset) =>
        1 + Math.Max(bytes[..offset].Count((byte)'\n'), bytes[..offset].Count((byte)'\r'));
}
