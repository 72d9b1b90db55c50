using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using ExcelDataReader;

namespace Medip.Files;

/// <summary>An xlsx workbook's visible sheets, with each cell written as a clean CSV would have it.</summary>
internal static partial class Workbook
{
    private const int MaxSheets = 20;
    private const long MaxCells = 30_000_000;

    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static bool Recognises(ReadOnlySpan<byte> bytes) => IsZip(bytes) || bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static IEnumerable<Source> Sheets(InputFile file, ErrorList errors) => Guarded(errors, () =>
    {
        if (!IsZip(file.Bytes))
        {
            throw errors.Fatal(null, "This is an old xls workbook, or one with a password. Save it as plain xlsx or CSV.");
        }

        // An entry never yields more than its stated length, so the sum bounds the work before any of it is done.
        using var zip = new ZipArchive(new MemoryStream(file.Bytes));
        if (zip.Entries.Sum(entry => (decimal)Math.Max(entry.Length, entry.CompressedLength)) > file.Limits.ExpandedBytes)
        {
            var limit = FileLimits.Size(file.Limits.ExpandedBytes);
            throw errors.Fatal(null, $"Unzipped, the workbook is larger than the limit of {limit}. Save the sheet as CSV.");
        }

        using var reader = Open(file);
        if (reader.ResultsCount > MaxSheets)
        {
            throw errors.Fatal(null, $"The workbook has more sheets than the limit of {MaxSheets}. Save the sheet alone.");
        }

        var sheets = new List<Source>();
        long cells = 0;
        for (var index = 0; index < reader.ResultsCount; index++, reader.NextResult())
        {
            var sheet = index;
            if (reader.VisibleState is null or "visible")
            {
                cells += (long)reader.RowCount * Math.Max(reader.FieldCount, 1);
                sheets.Add(new Source(() => Rows(file, sheet, errors), Sheet: reader.Name ?? ""));
            }
        }

        return cells <= MaxCells
            ? sheets
            : throw errors.Fatal(null, $"The workbook spans more cells than the limit of {MaxCells}. Save the sheet as CSV.");
    });

    private static bool IsZip(ReadOnlySpan<byte> bytes) => bytes is [(byte)'P', (byte)'K', 3, 4, ..];

    private static IExcelDataReader Open(InputFile file) => ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(file.Bytes));

    private static IEnumerable<RawRow> Rows(InputFile file, int sheet, ErrorList errors)
    {
        using var reader = Guarded(errors, () => Open(file));
        for (var index = 0; index < sheet; index++)
        {
            Guarded(errors, reader.NextResult);
        }

        while (Guarded(errors, () => reader.Read() ? Current(reader, file.Limits) : null) is { } row)
        {
            yield return row;
        }
    }

    private static RawRow Current(IExcelDataReader reader, FileLimits limits)
    {
        var (cells, numeric) = (new string[reader.FieldCount], new bool[reader.FieldCount]);
        string? fault = null;
        for (var i = 0; i < cells.Length; i++)
        {
            var value = reader.GetValue(i);
            var text = value is double number ? Write(number, reader.GetNumberFormatString(i) ?? "")
                : reader.GetCellError(i) is { } error ? $"#{error.ToString().ToUpperInvariant()}!"
                : Write(value);
            fault = text.Length > limits.CellLength
                ? $"A cell is longer than the limit of {limits.CellLength} characters." : fault;
            (cells[i], numeric[i]) = (text.Length > limits.CellLength ? "" : Words.Clean(text), value is double);
        }

        return new RawRow(reader.Depth + 1, cells) { Numeric = numeric, Fault = fault };
    }

    private static string Write(object? value) => value switch
    {
        DateTime { Year: < 1900 } time => time.ToString("HH:mm:ss.FFF", CultureInfo.InvariantCulture),
        DateTime moment => moment.ToString("yyyy-MM-dd'T'HH:mm:ss.FFF", CultureInfo.InvariantCulture),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
    };

    private static string Write(double number, string format)
    {
        // A workbook keeps 15 digits. Past them it has lost some, which the exponent shows; within them the conversion
        // to decimal gives back what was typed.
        if (!(Math.Abs(number) < 1e15))
        {
            return number.ToString("0.##############E+00", CultureInfo.InvariantCulture);
        }

        var (value, digits) = ((decimal)number, "0.############################");
        return Literals().Replace(format, "").Contains('%') ? (value * 100).ToString(digits, CultureInfo.InvariantCulture) + "%"
            : format.Length > 1 && format.All(c => c == '0') && decimal.IsInteger(value)
                ? value.ToString(format, CultureInfo.InvariantCulture)
            : value.ToString(digits, CultureInfo.InvariantCulture);
    }

    /// <summary>The library meets a damaged workbook with exceptions of every kind.</summary>
    private static T Guarded<T>(ErrorList errors, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception e) when (e is not FileRefusedException)
        {
            throw errors.Fatal(null, "The file is damaged, or is not an xlsx workbook. Save it again as xlsx or CSV.");
        }
    }

    // The parts of a number format that are shown as they are: a per-cent sign among them scales nothing.
    [GeneratedRegex("""
        "[^"]*"|[\\_*].
        """)]
    private static partial Regex Literals();
}
