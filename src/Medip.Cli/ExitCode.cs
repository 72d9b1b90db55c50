namespace Medip.Cli;

/// <summary>What <c>medip</c> exits with. Scripts depend on these numbers.</summary>
internal static class ExitCode
{
    public const int Done = 0;

    /// <summary>The venue rejected the command, or its data is damaged or in use, or it failed.</summary>
    public const int Refused = 1;

    /// <summary>The command line or a file that it names cannot be read.</summary>
    public const int BadInput = 2;

    public const int Unreachable = 3;

    /// <summary>The key is missing or wrong, or may not do this.</summary>
    public const int NotAllowed = 4;

    public const int Interrupted = 130;

    public const int Terminated = 143;
}
