namespace Medip.Files;

/// <summary>The most that a file may hold. A caller that expects more gives its own.</summary>
internal sealed record FileLimits
{
    public static FileLimits Default { get; } = new();

    public int Bytes { get; init; } = 16 << 20;

    public int Rows { get; init; } = 100_000;

    public int CellLength { get; init; } = 4096;

    /// <summary>The size of a workbook once unzipped.</summary>
    public long ExpandedBytes { get; init; } = 64 << 20;

    /// <summary>How many errors are listed; the rest are counted.</summary>
    public int Errors { get; init; } = 100;

    public static string Size(long bytes) => bytes % (1 << 20) == 0 ? $"{bytes >> 20} MiB" : $"{bytes} bytes";
}
