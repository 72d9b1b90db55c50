using System.Globalization;
using CsvHelper;

namespace Medip.Cli.Tests;

/// <summary>The days of <c>samples/days</c>, whose expected files come from an independent model of the rules.</summary>
public sealed class WorkedDayTests
{
    public static TheoryData<string> Days =>
        [.. Directory.GetDirectories(Repository.PathTo("samples", "days")).Select(Path.GetFileName).OfType<string>()];

    [Theory]
    [MemberData(nameof(Days))]
    public async Task A_worked_day_gives_its_expected_files_directly_and_the_same_bytes_over_grpc(string day)
    {
        using var folder = new TempFolder();
        var commands = Repository.PathTo("samples", "days", day, "commands.csv");
        (await MedipCommand.Simulate(commands, folder.PathTo("direct"))).Succeeded();
        (await MedipCommand.Simulate(commands, folder.PathTo("grpc"), "--via", "grpc")).Succeeded();

        var expectedFiles = Directory.GetFiles(Repository.PathTo("samples", "days", day, "expected"));
        Assert.NotEmpty(expectedFiles);
        foreach (var expected in expectedFiles)
        {
            var columns = File.ReadLines(expected).First().Split(',');
            Assert.Equal(Rows(expected, columns), Rows(folder.PathTo("direct", Path.GetFileName(expected)), columns));
        }

        Assert.Equal(Contents(folder.PathTo("direct")), Contents(folder.PathTo("grpc")));
    }

    [Theory]
    [MemberData(nameof(Days))]
    public async Task A_worked_days_instructions_pass_both_outside_checks_with_the_registers_amounts(string day)
    {
        using var folder = new TempFolder();
        (await MedipCommand.Simulate(Repository.PathTo("samples", "days", day, "commands.csv"), folder.Root)).Succeeded();

        OutsideChecks.AssertInstructionsMatch(folder.PathTo("settlement"), folder.PathTo("trades.csv"));
    }

    private static List<string> Contents(string folder) =>
    [
        .. Directory.GetFiles(folder, "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal)
            .Select(file => $"{Path.GetRelativePath(folder, file)}\n{File.ReadAllText(file)}"),
    ];

    // Numbers compare by value and times as wall time; only trades and rejections have an order.
    private static List<string> Rows(string path, string[] columns)
    {
        using var csv = new CsvReader(new StreamReader(path), CultureInfo.InvariantCulture);
        csv.Read();
        csv.ReadHeader();
        List<string> rows = [];
        while (csv.Read())
        {
            rows.Add(string.Join(',', columns.Select(column => Plain(column, csv.GetField(column)!))));
        }

        return Path.GetFileName(path) is "trades.csv" or "rejections.csv" ? rows : [.. rows.Order(StringComparer.Ordinal)];
    }

    private static string Plain(string column, string text) =>
        column == "time" ? text.Split('+')[0]
        : decimal.TryParse(text, CultureInfo.InvariantCulture, out var number)
            ? number.ToString("G29", CultureInfo.InvariantCulture)
            : text;
}
