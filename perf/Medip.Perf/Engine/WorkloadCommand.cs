namespace Medip.Perf;

/// <summary>Writes a workload, and prints the result that the reference book gives on it.</summary>
internal static class WorkloadCommand
{
    public static int Run(string path, string[] numbers)
    {
        var seed = Number(0, "SEED", usual: 1, least: 0, most: int.MaxValue);
        var commands = Number(1, "COMMANDS", usual: 3_000_000, least: 1, most: 50_000_000);
        var makers = Number(2, "MAKERS", usual: 20, least: 1, most: 1000);

        using var file = new StreamWriter(path) { NewLine = "\n" };
        Line[] lines = [.. Workload.Generate((uint)seed, commands, makers)];
        Array.ForEach(lines, line => file.WriteLine(line.ToString()));
        Console.WriteLine(ReferencePlayer.Play(lines));
        return 0;

        int Number(int place, string name, int usual, int least, int most) =>
            place >= numbers.Length ? usual
            : int.TryParse(numbers[place], out var value) && value >= least && value <= most ? value
            : throw new InvalidDataException($"{name} must be a whole number from {least} to {most}.");
    }
}
