using Medip.Cli;

namespace Medip.Testing;

internal sealed record CommandResult(int ExitCode, string Output, string Error)
{
    /// <summary>The output of a command that must have succeeded.</summary>
    public string Succeeded()
    {
        Assert.True(ExitCode == 0, $"Exit code {ExitCode}: {Error}");
        return Output;
    }
}

/// <summary>Runs <c>medip</c> inside the test's process, which is much quicker than starting one.</summary>
internal static class MedipCommand
{
    public static async Task<CommandResult> Run(params string[] args)
    {
        using StringWriter output = new(), error = new();
        return new(await CommandLine.Run(args, output, error), output.ToString(), error.ToString());
    }

    /// <summary>Against a venue, with the key of a participant or a role.</summary>
    public static Task<CommandResult> Run(this TestVenue venue, string who, params string[] args) =>
        Run([.. args, "--server", venue.Address.ToString(), "--key", venue.SecretOf(who), "--timeout", "60"]);

    public static Task<CommandResult> Simulate(string commands, string output, params string[] more) => Run(
    [
        "simulate", commands, "--out", output, "--instruments", Repository.PathTo("samples", "instruments.csv"),
        "--participants", Repository.PathTo("samples", "participants.csv"), .. more,
    ]);
}
