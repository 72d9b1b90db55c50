using Medip.Perf;

namespace Medip.Engine.Tests;

public class WorkloadTests
{
    [Fact]
    public void The_standard_workload_gives_the_checksum_that_other_engines_give() =>
        Assert.Equal("trades=416688 volume=3637060 checksum=c402d139b73cb5e8", Play([.. Workload.Generate(1, 3_000_000, 20)]));

    [Fact]
    public void A_taker_is_not_the_maker_that_has_its_number()
    {
        const string Expected = "trades=5252 volume=42795 checksum=07c8becbb2a9ed81";
        Line[] lines = [.. Workload.Generate(5, 20_000, 150)];

        Assert.Equal((Expected, Expected), (Play(lines), ReferencePlayer.Play(lines).ToString()));
    }

    [Fact]
    public void A_workload_is_read_as_it_was_written()
    {
        using var folder = new TempFolder();
        Line[] lines = [.. Workload.Generate(2, 500, 20)];
        File.WriteAllLines(folder.PathTo("workload"), lines.Select(line => line.ToString()));

        Assert.Equal(lines, Workload.Read(folder.PathTo("workload")));
    }

    [Theory]
    [InlineData("Q,0,0,9990,5,10000")]
    [InlineData("Q,0,0,9990,5,999999999,5")]
    [InlineData("A,0,100,X,9990,5")]
    [InlineData("A,0,-1,B,9990,5")]
    public void A_bad_line_is_named(string line)
    {
        using var folder = new TempFolder();
        File.WriteAllLines(folder.PathTo("workload"), ["A,0,100,B,9990,5", line]);

        Assert.Contains("line 2", Assert.Throws<InvalidDataException>(() => Workload.Read(folder.PathTo("workload"))).Message);
    }

    [Fact]
    public void A_rejected_command_ends_the_run_instead_of_flattering_it() =>
        Assert.Contains("at least 5,000,000",
            Assert.Throws<InvalidDataException>(() => Play([Line.Parse("Q,0,0,99,4,100,5")!.Value])).Message);

    private static string Play(Line[] lines)
    {
        var player = new MarketPlayer(lines);
        player.OpenNextDay();
        return player.Play().ToString();
    }
}
