namespace Medip.Files;

/// <summary>One way to see a file as rows: its text under one separator, or one sheet of a workbook.</summary>
/// <param name="Rows">Reads from the start each time, so that no pass has to keep the cells.</param>
internal sealed record Source(Func<IEnumerable<RawRow>> Rows, char? Separator = null, string? Sheet = null);
