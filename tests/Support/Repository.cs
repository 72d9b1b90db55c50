namespace Medip.Testing;

/// <summary>Finds the checkout's files, and what some checks need from outside it.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string PathTo(params string[] parts) => Path.Combine([Root, .. parts]);

    /// <summary>A file of the reference material beside the checkout. Without it the test is skipped, visibly.</summary>
    public static string Shared(params string[] parts)
    {
        var path = Path.GetFullPath(Path.Combine([Root, "..", "shared", .. parts]));
        Needs(Path.Exists(path), path);
        return path;
    }

    /// <summary>A program on the PATH. Without it the test is skipped, visibly.</summary>
    public static string Program(string name)
    {
        var path = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists);
        Needs(path is not null, name);
        return path!;
    }

    /// <summary>Skips the test when something is absent, except in CI, which must run every check.</summary>
    public static void Needs(bool present, string what)
    {
        Assert.True(present || Environment.GetEnvironmentVariable("MEDIP_TEST_ALL") is null, $"This check needs {what}.");
        Assert.SkipUnless(present, $"This check needs {what}.");
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Medip.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests run from inside the checkout.");
        }

        return folder.FullName;
    }
}
