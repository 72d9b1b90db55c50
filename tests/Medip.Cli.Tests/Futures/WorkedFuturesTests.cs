using System.Globalization;
using System.Text.Json;

namespace Medip.Cli.Tests;

/// <summary>The month of <c>samples/futures</c>, whose expected files come from an independent model of the rules.</summary>
public sealed class WorkedFuturesTests(WorkedFuturesTests.Played played) : IClassFixture<WorkedFuturesTests.Played>
{
    private static readonly string Commands = Repository.PathTo("samples", "futures", "commands.csv");

    [Theory]
    [InlineData("futures-trades.csv")]
    [InlineData("futures-statements.csv")]
    [InlineData("futures-deliveries.csv")]
    [InlineData("futures-positions.csv")]
    [InlineData("rejections.csv")]
    public void It_gives_the_models_figures(string name)
    {
        var expected = Repository.PathTo("samples", "futures", "expected", name);
        var columns = File.ReadLines(expected).First().Split(',');

        Assert.Equal(Rows(expected, columns), Rows(played.Folder.PathTo("out", name), columns));
    }

    [Fact]
    public async Task Over_grpc_the_files_are_the_same()
    {
        (await MedipCommand.Simulate(Commands, played.Folder.PathTo("grpc"), "--via", "grpc")).Succeeded();

        Assert.Equal(Contents("out"), Contents("grpc"));
    }

    [Fact]
    public async Task With_no_server_the_journal_replays_and_the_reports_and_the_batch_come_out_the_same()
    {
        var data = played.Folder.PathTo("data");
        (await MedipCommand.Run("journal", "verify", "--data", data)).Succeeded();
        foreach (var subject in new[] { "trades", "positions", "statements", "variation", "prices", "deliveries", "adjustments" })
        {
            Assert.Equal(
                File.ReadAllText(played.Folder.PathTo("out", $"futures-{subject}.csv")),
                (await MedipCommand.Run("futures", subject, "--data", data, "--format", "csv")).Succeeded());
        }

        (await MedipCommand.Run(
            "register", "batch", Path.GetFileName(Batch()), "--data", data, "--out", played.Folder.PathTo("again"))).Succeeded();
        Assert.Equal(Contents(Batch()), Contents(played.Folder.PathTo("again", Path.GetFileName(Batch()))));
    }

    [Fact]
    public async Task Positions_can_be_had_as_of_an_earlier_day() => Assert.Equal(
        "participant,contract,month,position\nDL1,BCP,B611,30\nDL1,BCP,B911,-8\n",
        (await MedipCommand.Run(
            "futures", "positions", "--data", played.Folder.PathTo("data"), "--to", "2011-05-23", "--participant", "dl1",
            "--format", "csv")).Succeeded());

    [Fact]
    public void Each_delivery_has_its_two_instructions_in_both_standards()
    {
        var deliveries = Rows(played.Folder.PathTo("out", "futures-deliveries.csv"), ["reference", "shares", "amount"]);
        var instructions = OutsideChecks.Read(Batch());

        Assert.Equal(
            deliveries.SelectMany(delivery => new[] { $"{delivery},True", $"{delivery},False" }),
            instructions.Select(each => $"{each.Deal!.CommonReference},{each.Quantity:G29},{each.Amount:G29},{each.Receives}"));
        Assert.All(instructions, each =>
            Assert.Equal(("PTBCP0AM0007", new DateOnly(2011, 6, 22), 0.45m), (each.Isin, each.SettlementDate, each.Deal!.Level)));
        Assert.Contains(
            ":36B::SETT//UNIT/1864,", File.ReadAllText(Path.Combine(Batch(), "MDF00000000001B.fin")), StringComparison.Ordinal);
    }

    // No cell before the last has a comma in it.
    private static List<string> Rows(string path, string[] columns)
    {
        var rows = File.ReadLines(path).Select(line => line.Split(',')).ToList();
        return [.. rows.Skip(1)
            .Select(row => string.Join(',', columns.Select(column => Plain(row[Array.IndexOf(rows[0], column)]))))];

        static string Plain(string text) =>
            decimal.TryParse(text, CultureInfo.InvariantCulture, out var number)
                ? number.ToString("G29", CultureInfo.InvariantCulture)
                : text;
    }

    private string Batch() => Assert.Single(Directory.GetDirectories(played.Folder.PathTo("out", "settlement")), batch =>
        JsonElement.Parse(File.ReadAllText(Path.Combine(batch, "manifest.json"))).GetProperty("kind")
            .GetString() == "deliveries");

    private List<string> Contents(string folder) =>
    [
        .. Directory.GetFiles(played.Folder.PathTo(folder), "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal)
            .Select(file => $"{Path.GetFileName(file)}\n{File.ReadAllText(file)}"),
    ];

    public sealed class Played : IAsyncLifetime
    {
        internal TempFolder Folder { get; } = new();

        public async ValueTask InitializeAsync() =>
            (await MedipCommand.Simulate(Commands, Folder.PathTo("out"), "--data", Folder.PathTo("data"))).Succeeded();

        public ValueTask DisposeAsync()
        {
            Folder.Dispose();
            return default;
        }
    }
}
