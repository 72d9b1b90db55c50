namespace Medip.Cli.Tests;

public sealed class MutatedDayTests
{
    [Fact]
    public async Task A_mutated_command_file_is_played_or_refused()
    {
        using var folder = new TempFolder();
        var (day, codes) =
            (File.ReadAllBytes(Repository.PathTo("samples", "days", "small-acceptances", "commands.csv")), new HashSet<int>());
        for (var seed = 0; seed < 30; seed++)
        {
            File.WriteAllBytes(folder.PathTo("commands.csv"), Mutation.Mutate(day, new(seed)));
            codes.Add((await MedipCommand.Simulate(folder.PathTo("commands.csv"), folder.PathTo($"out-{seed}"))
                .WaitAsync(Streams.Patience)).ExitCode);
        }

        Assert.Equal([0, 2], codes.Order());
    }
}
