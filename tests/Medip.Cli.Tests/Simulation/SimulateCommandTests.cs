namespace Medip.Cli.Tests;

public sealed class SimulateCommandTests : IDisposable
{
    private const string Header = "time,id,participant,action,isin,side,quantity,price,bid_quantity,bid,offer,offer_quantity,ref";
    private const string Proposal = "2026-12-21T09:00:00,p1,MM1,propose,PTOTEAOE0005,,,,10000000,93.10,93.30,10000000,";

    private readonly TempFolder folder = new();

    [Fact]
    public async Task Two_dealers_small_acceptances_with_one_id_are_answered_oldest_first()
    {
        var commands = Write(
            "commands.csv",
            Header,
            Proposal,
            "2026-12-21T09:01:00,a1,DL1,accept,PTOTEAOE0005,buy,1000000,93.30,,,,,",
            "2026-12-21T09:01:01,a1,DL2,accept,PTOTEAOE0005,buy,2000000,93.30,,,,,",
            "2026-12-21T09:01:02,c1,MM1,confirm,,,,,,,,,a1",
            "2026-12-21T09:01:03,c2,MM1,confirm,,,,,,,,,a1",
            "2026-12-21T09:01:04,c3,MM1,confirm,,,,,,,,,a1");

        (await MedipCommand.Simulate(commands, folder.PathTo("out"))).Succeeded();

        Assert.Equal(["DL1 1000000", "DL2 2000000"], Cells("trades.csv", 3, 6));
        Assert.Equal(["c3 no_request"], Cells("rejections.csv", 0, 1));
    }

    [Fact]
    public async Task A_floating_rate_bond_needs_no_column_of_its_own_and_trades_once_it_has_a_fixing()
    {
        var commands = Write(
            "commands.csv", Header, Proposal, "2026-12-21T09:01:00,a1,DL1,accept,PTOTEAOE0005,buy,10000000,93.30,,,,,");
        string[] args =
        [
            "simulate", commands, "--out", folder.PathTo("out"),
            "--participants", Repository.PathTo("samples", "participants.csv"),
            "--instruments",
            Write("bonds.csv", "isin,description,type,class,coupon,maturity", "PTOTEAOE0005,V,OTRV,other,9,2035-06-15"),
        ];

        (await MedipCommand.Run(args)).Succeeded();
        Assert.Equal(["p1 missing_fixing", "a1 missing_fixing"], Cells("rejections.csv", 0, 1));

        // 10m x 3.6% x 9/360, from 15 to 24 December.
        var fixings = Write("fixings.csv", "isin,period_start,rate", "PTOTEAOE0005,2026-12-15,3.6");
        (await MedipCommand.Run([.. args, "--fixings", fixings])).Succeeded();
        Assert.Equal(["9000.00 9339000.00"], Cells("trades.csv", 10, 11));
    }

    [Theory]
    [InlineData("2026-12-21T09:01:00,a1,DL1,accept,PTOTEAOE0005,buy,ten,93.30,,,,,", "quantity")]
    [InlineData("2026-12-21T09:01:00,a1,DL1,accept,PTOTEAOE0005,buy,10000000,,,,,,", "price")]
    [InlineData("2026-12-21T09:01:00,a1,DL1,lift,PTOTEAOE0005,buy,10000000,93.30,,,,,", "action")]
    [InlineData("2026-12-21T08:59:00,a1,DL1,accept,PTOTEAOE0005,buy,10000000,93.30,,,,,", "time")]
    public async Task An_unreadable_row_is_named_by_file_line_and_column_and_nothing_is_written(string row, string column)
    {
        var commands = Write("commands.csv", Header, Proposal, row);

        var result = await MedipCommand.Simulate(commands, folder.PathTo("out"), "--data", folder.PathTo("data"));

        Assert.Equal(2, result.ExitCode);
        Assert.Matches($"commands.csv.*line 3.*{column}", result.Error);
        Assert.Empty(Directory.GetDirectories(folder.Root));
    }

    public void Dispose() => folder.Dispose();

    private string Write(string name, params string[] lines)
    {
        File.WriteAllLines(folder.PathTo(name), lines);
        return folder.PathTo(name);
    }

    private IEnumerable<string> Cells(string file, int first, int second) =>
        File.ReadLines(folder.PathTo("out", file)).Skip(1)
            .Select(line => line.Split(',')).Select(row => $"{row[first]} {row[second]}");
}
