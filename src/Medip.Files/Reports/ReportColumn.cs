namespace Medip.Files;

/// <summary>A column of a report. Figures align right, are numbers in JSON, and may begin with a minus in CSV.</summary>
internal sealed record ReportColumn(string Name, bool IsFigure = false)
{
    public static ReportColumn Text(string name) => new(name);

    public static ReportColumn Figure(string name) => new(name, IsFigure: true);
}
