namespace Medip.Journal;

/// <summary>A file does not hold what was written to it, or is missing.</summary>
internal sealed class DamagedFileException(string file, long offset, string problem)
    : StorageException($"{file} is damaged at offset {offset}: {problem}.")
{
    public string File => file;

    /// <summary>Where the damaged header, record or content begins.</summary>
    public long Offset => offset;
}
