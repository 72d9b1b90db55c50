namespace Medip.Files;

/// <summary>One fault of a file. Lines count from 1; a fault of the whole file has none.</summary>
internal sealed record FileError(string File, int? Line, string? Column, string Message)
{
    public override string ToString() => SafeText.Printable(
        $"{File}{(Line is null ? "" : $", line {Line}")}{(Column is null ? "" : $", column {Column}")}: {Message}");
}
