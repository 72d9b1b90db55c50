using System.Text.RegularExpressions;

namespace Medip.Cli.Tests;

public sealed partial class DemoTests : IDisposable
{
    private readonly TempFolder folder = new();

    private string Data => folder.PathTo("day");

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task The_shortest_day_has_every_phase_and_instructs_each_trade_that_it_showed()
    {
        var output = (await MedipCommand.Run("demo", "--seconds", "1", "--data", Data)).Succeeded();

        var shown = TradeLine().Count(output);
        Assert.Equal(
            ["07:30:00  phase  pre-market", "08:00:00  phase  preliminary", "08:30:00  phase  open", "17:30:00  phase  closed"],
            PhaseLine().Matches(output).Select(match => match.Value));
        Assert.True(shown > 0, output);
        Assert.Contains($"The day is closed: {shown} trades", output);
        Assert.Equal(2 * shown, Directory.GetFiles(Path.Combine(Data, "outbox"), "*.fin", SearchOption.AllDirectories).Length);
        Assert.True(File.Exists(Path.Combine(Data, "reports", "2026-12-21", "bulletin.csv")));
        (await MedipCommand.Run("journal", "verify", "--data", Data)).Succeeded();
    }

    [Fact]
    public async Task A_visitor_joins_in_with_what_is_printed_and_an_interruption_closes_the_day()
    {
        await using var demo = new RunningCommand("demo", "--seconds", "3600", "--data", Data);
        var suggested = (await demo.Shows(@" (buy \S+ \S+ \S+ (--server \S+) --key \S+)\n")).Groups;
        await demo.Shows("phase  pre-market");

        await As("Operator", "market phase open");
        await As("Maker", "propose PTTESTBT0032 9.000 0.100 10m");
        (await MedipCommand.Run([.. suggested[1].Value.Split(' '), "--timeout", "60"])).Succeeded();
        await demo.Shows("GUEST buys from MM");
        var output = (await demo.Interrupt()).Succeeded();

        Assert.Matches(@"(?s)phase  closed.*Daily bulletin.*PTOTEXOE0024", output);
        Assert.NotEmpty(Directory.GetFiles(Path.Combine(Data, "outbox"), "*.xml", SearchOption.AllDirectories));

        async Task As(string role, string command)
        {
            var key = (await demo.Shows($@"{role} key +(\S+)\n")).Groups[1].Value;
            (await MedipCommand.Run($"{command} {suggested[2].Value} --key {key} --timeout 60".Split(' '))).Succeeded();
        }
    }

    [Theory]
    [InlineData("0")]
    [InlineData("soon")]
    public async Task A_length_that_is_not_one_is_refused(string seconds) =>
        Assert.Equal(ExitCode.BadInput, (await MedipCommand.Run("demo", "--seconds", seconds)).ExitCode);

    [GeneratedRegex(@"\S+  phase  \S+")]
    private static partial Regex PhaseLine();

    [GeneratedRegex(@"\d  trade  ")]
    private static partial Regex TradeLine();
}
