namespace Medip.Cli;

/// <summary>A folder for a new venue, which is put back as it was unless the venue is kept.</summary>
internal sealed class NewFolder : IDisposable
{
    private readonly bool existed;
    private bool kept;

    /// <param name="path">Null for a temporary one.</param>
    public NewFolder(string? path)
    {
        existed = Directory.Exists(path);
        if (File.Exists(path)
            || (existed
                && Directory.EnumerateFileSystemEntries(path!).Any(entry => System.IO.Path.GetFileName(entry) != "lost+found")))
        {
            throw new CommandException(
                ExitCode.BadInput, $"{path} is not an empty folder. A new venue overwrites nothing: choose another.");
        }

        Path = path ?? Directory.CreateTempSubdirectory("medip-").FullName;
    }

    public string Path { get; }

    public void Keep() => kept = true;

    public void Dispose()
    {
        if (kept || !Directory.Exists(Path))
        {
            return;
        }

        foreach (var entry in new DirectoryInfo(Path).GetFileSystemInfos().Where(entry => entry.Name != "lost+found"))
        {
            Journal.LocalDisk.Instance.Delete(entry.FullName);
        }

        if (!existed)
        {
            Directory.Delete(Path);
        }
    }
}
