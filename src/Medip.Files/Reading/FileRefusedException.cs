namespace Medip.Files;

/// <summary>A file cannot be used. The message lists its errors, one a line, and is safe to print.</summary>
internal sealed class FileRefusedException(IReadOnlyList<FileError> errors, int unlisted = 0)
    : Exception(string.Join('\n', errors) + (unlisted > 0 ? $"\n... and {unlisted} more." : ""))
{
    public IReadOnlyList<FileError> Errors => errors;

    /// <summary>How many more errors there are than <see cref="Errors"/> lists.</summary>
    public int Unlisted => unlisted;
}
