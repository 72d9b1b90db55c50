using System.IO.Compression;
using System.Text;

namespace Medip.Files.Tests;

/// <summary>Writes the least of a workbook that a spreadsheet opens.</summary>
internal static class Xlsx
{
    public const int DateStyle = 1;
    public const int PercentStyle = 2;
    public const int LiteralPercentStyle = 3;
    public const int PaddedStyle = 4;
    public const int TimeStyle = 5;

    private const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string Office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    public static string Header { get; } = Row(1, Text("name"), Text("rate"), Text("face size"), Text("day"));

    public static string Text(string text) => $"<c t=\"inlineStr\"><is><t>{text}</t></is></c>";

    public static string Number(string value, int style = 0) => $"<c s=\"{style}\"><v>{value}</v></c>";

    public static string Row(int number, params string[] cells) => $"<row r=\"{number}\">{string.Concat(cells)}</row>";

    public static byte[] Of(params string[] sheets) => Of(sheets, from1904: false);

    public static byte[] Of(string[] sheets, bool from1904)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            string Each(Func<int, string> part) => string.Concat(Enumerable.Range(1, sheets.Length).Select(part));
            void Add(string name, string xml)
            {
                var entry = zip.CreateEntry(name);
                entry.LastWriteTime = new DateTime(2026, 1, 1);
                using var stream = entry.Open();
                stream.Write(Encoding.UTF8.GetBytes(xml));
            }

            Add("xl/workbook.xml", $"""
                <workbook xmlns="{Main}" xmlns:r="{Office}"><workbookPr date1904="{(from1904 ? 1 : 0)}"/>
                <sheets>{Each(n => $"<sheet name=\"S{n}\" sheetId=\"{n}\" r:id=\"r{n}\"/>")}</sheets></workbook>
                """);
            Add("xl/_rels/workbook.xml.rels", $"""
                <Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
                {Each(n => $"<Relationship Id=\"r{n}\" Type=\"{Office}/worksheet\" Target=\"worksheets/sheet{n}.xml\"/>")}
                <Relationship Id="s" Type="{Office}/styles" Target="styles.xml"/></Relationships>
                """);
            Add("xl/styles.xml", $"""
                <styleSheet xmlns="{Main}"><numFmts><numFmt numFmtId="164" formatCode="0.0&quot;%&quot;"/>
                <numFmt numFmtId="165" formatCode="00000"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/>
                <xf numFmtId="10"/><xf numFmtId="164"/><xf numFmtId="165"/><xf numFmtId="21"/></cellXfs></styleSheet>
                """);
            foreach (var (index, rows) in sheets.Index())
            {
                Add($"xl/worksheets/sheet{index + 1}.xml",
                    $"<worksheet xmlns=\"{Main}\"><sheetData>{rows}</sheetData></worksheet>");
            }
        }

        return bytes.ToArray();
    }
}
