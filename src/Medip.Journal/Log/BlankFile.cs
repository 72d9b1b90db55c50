namespace Medip.Journal;

/// <summary>
/// A file of zeros that will become a segment. Overwriting it changes no length and allocates no block, so a sync has only
/// the record to write. Space that is merely reserved (fallocate) would not do: its first write changes metadata.
/// </summary>
internal sealed record BlankFile(IDiskFile File, string Path, long Size)
{
    // An append may queue behind a piece. Smaller pieces delay more of the appends; larger ones delay a few for longer.
    private const int BytesPerSync = 1024 * 1024;

    private static readonly byte[] Zeros = new byte[16 * 1024];

    public static BlankFile Create(IDisk disk, string path, long size)
    {
        var file = disk.Create(path);
        try
        {
            for (long filled = 0; filled < size;)
            {
                var count = (int)Math.Min(Zeros.Length, size - filled);
                file.Write(filled, Zeros.AsSpan(0, count));
                filled += count;
                if (filled % BytesPerSync == 0 || filled == size)
                {
                    file.Sync();
                }
            }

            return new BlankFile(file, path, size);
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }
}
