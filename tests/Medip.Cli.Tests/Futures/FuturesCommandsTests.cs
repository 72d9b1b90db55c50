using System.Text;

namespace Medip.Cli.Tests;

public sealed class FuturesCommandsTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task The_calendar_gives_the_published_file()
    {
        var (bcp, psi) = (await Local("calendar BCP 2003 --format csv"), await Local("calendar psi-20 2003 --format csv"));

        Assert.Equal(
            File.ReadAllText(Repository.PathTo("samples", "futures-calendar-2003.csv")).ReplaceLineEndings("\n"),
            bcp.Succeeded() + psi.Succeeded().Split('\n', 2)[1]);
    }

    [Fact]
    public async Task A_new_contract_takes_a_file_and_no_code()
    {
        var text = (await Local("contract BCP")).Succeeded().Replace("\"BCP\"", "\"EDP\"", StringComparison.Ordinal)
            .Replace("\"B\"", "\"E\"", StringComparison.Ordinal);
        File.WriteAllText(folder.PathTo("edp.json"), text, Encoding.Unicode);
        await using var venue = await TestVenue.Start("2026-12-21T10:00:00");

        (await venue.Run("operator", "futures", "list", folder.PathTo("edp.json"))).Succeeded();

        Assert.Contains("EDP,E127,open,2027-01-15,100", await Remote(venue, "DL1", "months"), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("calendar EDP 2003", "Give BCP, IBOV, PSI20 or a contract file")]
    [InlineData("calendar BCP 3", "from 1900 to 2999")]
    [InlineData("code FEB7", "'FEB7' is not a BM&F code")]
    [InlineData("code JAN7 --as-of 3/4/2006", "--as-of takes a date")]
    public async Task Bad_input_is_named(string line, string message)
    {
        var result = await Local(line);

        Assert.Equal(ExitCode.BadInput, result.ExitCode);
        Assert.Contains(message, result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Codes_are_explained() => Assert.Equal(
        """
        code,scheme,month,kind,series,old,new
        JAN7,old,2007-01,future,,JAN7,F07
        DOLX10C002900,new,2010-11,call,,DOLX0C002900,DOLX10C002900
        JN26,old,,put on the spot,26,JN26,
        JN26,new,2020-04,American call on the spot,69,,JN26

        """,
        (await Local("code jan7 DOLX10C002900 JN26 --as-of 2006-04-03 --format csv")).Succeeded());

    [Fact]
    public async Task A_file_of_positions_is_converted_whole_or_not_at_all()
    {
        string[] convert =
            ["futures", "convert", Sample("positions-old.csv"), "--as-of", "2006-04-03", "--out", folder.PathTo("new.csv")];
        var refused = await MedipCommand.Run(convert);
        Assert.Contains("line 7, column code: The option series JL03 converts only by", refused.Error, StringComparison.Ordinal);
        Assert.False(File.Exists(folder.PathTo("new.csv")));

        (await MedipCommand.Run([.. convert, "--table", Sample("series.csv")])).Succeeded();
        var back = await MedipCommand.Run("futures", "convert", folder.PathTo("new.csv"), "--as-of", "2006-04-03", "--to", "old",
            "--table", Sample("series.csv"));

        Assert.Equal(File.ReadAllText(Sample("positions-new.csv")), File.ReadAllText(folder.PathTo("new.csv")));
        Assert.Equal(File.ReadAllText(Sample("positions-old.csv")), back.Succeeded());
    }

    [Fact]
    public async Task Members_trade_and_the_operator_runs_a_rights_issue()
    {
        const string Issue = "BCP --effective 2026-12-22 --subscription-price 0.36 --new-shares 0.1113585667 --cum-price 0.55";
        await using var venue = await TestVenue.Start("2026-12-21T10:00:00");
        await Remote(venue, "operator", "list bcp");
        await using var watch = new RunningCommand(venue, "DL2", "futures", "watch");
        await watch.Shows("B127 +open");
        await Remote(venue, "MM1", "sell b127 10 0.56 --id a");
        await Remote(venue, "MM1", "amend a --price 0.55 --quantity 8");

        Assert.EndsWith("b,DL1,B127,buy,3,0.60,3,filled\n", await Remote(venue, "DL1", "buy B127 3 0.6 --ioc --id b"),
            StringComparison.Ordinal);
        Assert.EndsWith(",,0.55,5\n", await Remote(venue, "DL2", "book B127"), StringComparison.Ordinal);
        Assert.EndsWith(
            "a,MM1,B127,sell,8,0.55,3,resting\n", await Remote(venue, "operator", "orders"), StringComparison.Ordinal);
        Assert.EndsWith("cancelled\n", await Remote(venue, "MM1", "cancel-all"), StringComparison.Ordinal);
        Assert.EndsWith("position\nMM1,BCP,B127,-3\n", await Remote(venue, "MM1", "positions"), StringComparison.Ordinal);
        Assert.Equal(ExitCode.NotAllowed, (await venue.Run("MM1", "futures", "halt", "BCP")).ExitCode);

        await watch.Shows("B127 .* 0.55 +3 +3");
        Assert.EndsWith("MM1,B127,0,0,3,-3\n", await Remote(venue, "MM1", "today"), StringComparison.Ordinal);
        Assert.EndsWith(",a,B127,DL1,MM1,3,0.55\n", await Remote(venue, "MM1", "fills"), StringComparison.Ordinal);

        await venue.At("20:00");
        Assert.EndsWith("2026-12-22,MM1,EUR,-0.60,90.00\n", await Remote(venue, "MM1", "payments"), StringComparison.Ordinal);
        var events = (await venue.Run("MM1", "events", "--format", "csv")).Succeeded();
        Assert.Contains("DL1 bought 3 B127 from MM1 at 0.55", events, StringComparison.Ordinal);
        Assert.Contains("B127,0.01903807,0.96538532,100,103.5856,0.55,0.5310",
            await Remote(venue, "DL1", $"rights preview {Issue}"), StringComparison.Ordinal);
        await Remote(venue, "operator", $"rights announce {Issue}");
        await venue.At("2026-12-22T09:00:00");
        Assert.Contains("B127,open,2027-01-15,103.5856,0.5310", await Remote(venue, "DL1", "months"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_operator_settles_the_index_futures()
    {
        var values = Enumerable.Range(0, 60)
            .Select(minute => $"{new TimeOnly(15, 30).AddMinutes(minute):HH:mm};8.0{minute:D2},25");
        File.WriteAllLines(folder.PathTo("index.csv"), ["Hora;Valor", .. values]);
        await using var venue = await TestVenue.Start("2026-12-18T18:00:00");
        foreach (var line in new[]
        {
            "list PSI20", "list IBOV", "authorise INDF27", "reference-price INDF27 130000", "limit IBOV 5% --month INDF27",
            "fees AD1 reduced",
            "daily-price INDF27 130500", "close-out INDG27 131000.5", "halt IBOV", "unhalt IBOV",
            $"index-values ID26 {folder.PathTo("index.csv")}",
        })
        {
            await Remote(venue, "operator", line);
        }

        await venue.At("2027-01-13T20:00:00");
        await Remote(venue, "operator", "final-price INDF27 last-daily-price --opportunity-cost 10");
        await venue.At("2027-01-14T09:00:00");

        Assert.Equal(
            ["2026-12-18,PSI20,ID26,8030,index_mean", "2026-12-18,IBOV,INDG27,131000.5,close_out",
                "2027-01-13,IBOV,INDF27,130510,last_daily_price"],
            (await Remote(venue, "DL1", "prices --from 2026-12-18")).Split('\n').Select(row => row.Split(",true,"))
                .Where(row => row.Length > 1).Select(row => row[0]));
    }

    [Fact]
    public async Task A_simulated_price_that_could_be_thousands_is_refused()
    {
        File.WriteAllLines(folder.PathTo("commands.csv"),
            ["time;id;action;month;price", "2026-12-21T10:00:00;1;futures_daily_price;INDG27;130.000"]);

        var result = await MedipCommand.Simulate(folder.PathTo("commands.csv"), folder.PathTo("out"));

        Assert.Contains("could be thousands or decimals", result.Error, StringComparison.Ordinal);
    }

    private static string Sample(string name) => Repository.PathTo("samples", "futures", "codes", name);

    private static Task<CommandResult> Local(string line) => MedipCommand.Run(["futures", .. line.Split(' ')]);

    private static async Task<string> Remote(TestVenue venue, string who, string line) =>
        (await venue.Run(who, ["futures", .. line.Split(' '), "--format", "csv"])).Succeeded();
}
