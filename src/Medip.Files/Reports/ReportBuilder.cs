using System.Globalization;

namespace Medip.Files;

/// <summary>Defines a report's columns from typed items. A selector that gives null leaves the cell empty.</summary>
internal sealed class ReportBuilder<T>(IEnumerable<T> items)
{
    private readonly List<(ReportColumn Column, Func<T, string?> Cell)> _columns = [];

    public ReportBuilder<T> Text(string name, Func<T, string?> value) => Add(ReportColumn.Text(name), value);

    /// <summary>A figure with the digits that the decimal has, trailing zeros included.</summary>
    public ReportBuilder<T> Figure(string name, Func<T, decimal?> value) =>
        Add(ReportColumn.Figure(name), item => value(item)?.ToString(CultureInfo.InvariantCulture));

    /// <summary>A figure with a fixed number of decimals; a half rounds away from zero.</summary>
    public ReportBuilder<T> Figure(string name, Func<T, decimal?> value, int decimals)
    {
        var format = $"F{decimals}";
        return Add(ReportColumn.Figure(name), item => value(item) is { } figure
            ? Math.Round(figure, decimals, MidpointRounding.AwayFromZero).ToString(format, CultureInfo.InvariantCulture)
            : null);
    }

    /// <summary>A figure that is already written out, with a decimal point.</summary>
    public ReportBuilder<T> Figure(string name, Func<T, string?> value) => Add(ReportColumn.Figure(name), value);

    public ReportBuilder<T> Date(string name, Func<T, DateOnly?> value) =>
        Text(name, item => value(item)?.ToString("O", CultureInfo.InvariantCulture));

    public ReportBuilder<T> Flag(string name, Func<T, bool?> value) =>
        Text(name, item => value(item) switch { true => "true", false => "false", null => null });

    public Report Build()
    {
        var columns = _columns.ToArray();
        return new Report(
            Array.ConvertAll(columns, column => column.Column),
            items.Select(item => Array.ConvertAll(columns, column => column.Cell(item) ?? "")));
    }

    private ReportBuilder<T> Add(ReportColumn column, Func<T, string?> cell)
    {
        _columns.Add((column, cell));
        return this;
    }
}
