using System.Text.RegularExpressions;

namespace Medip.Cli.Tests;

/// <summary>Every command for obligations, membership, listings and supervision, against a real server.</summary>
public sealed partial class AdministrationCommandsTests : IAsyncLifetime
{
    private const string Liquid = "PTOTEVOE0018";

    private TestVenue venue = null!;

    public async ValueTask InitializeAsync() => venue = await TestVenue.Start("2026-12-21T08:00:00");

    public ValueTask DisposeAsync() => venue.DisposeAsync();

    [Fact]
    public async Task Obligations()
    {
        await venue.Propose("MM1", "93.10", "93.30");
        await venue.At("09:00");
        Assert.Contains($"MM1,{TestVenue.Bond},18000,3600,14400,30600,false,true,counts", await Rows("obligations show", "MM1"));

        Assert.Contains($"{Liquid},MM2,2026-12-23,,operator", await Rows($"obligations assign {Liquid} mm2 mm3 mm4 mm5"));
        Assert.Contains($"{Liquid},MM1,2026-12-21,2026-12-22,listing", await Rows("obligations assignments", "MM1"));

        await Rows("obligations waive mm2 --until 2026-12-24 --reason 'Moving desks'");
        await Rows("obligations revoke-waiver 1");
        Assert.Equal(["1,MM2,,2026-12-21,2026-12-21,operator,Moving desks"], await Rows("obligations waivers"));

        await Rows("obligations holidays add pt 2027-06-10 'Dia de Portugal'");
        await Rows("obligations holidays add FR 2027-07-14 'Fête nationale'");
        await Rows("obligations holidays remove PT 2027-06-10");
        Assert.Equal(["FR,2027-07-14,Fête nationale"], await Rows("obligations holidays list", "issuer"));

        await venue.At("18:00");
        Assert.StartsWith(
            "2026-12-21,MM1,1,15,14,6.66,",
            Assert.Single(await Rows("report daily-compliance", "MM1")),
            StringComparison.Ordinal);
        Assert.Equal(
            ["MM1", "MM3", "MM4", "MM5", "MM6"], (await Rows("report monthly-compliance")).Select(row => row.Split(',')[1]));
    }

    [Fact]
    public async Task Membership()
    {
        const string Details = "--name 'New Bank' --ot-role dealer --country nl --bic TSTXNL20 --csd clearstream --account 7";
        await Rows($"membership apply new {Details} --net-worth 100000000");
        await Rows($"membership apply poor {Details} --guarantees 1");
        await Rows("membership refuse poor --reason 'Too small'");
        Assert.Equal(["pending", "refused"], (await Rows("membership applications")).Select(row => row.Split(',')[7]));

        await Rows("membership admit new --start 2026-12-22");
        await Rows("membership prove new --net-worth 100000000 --parent-net-worth 150000000");
        await Rows("membership roles new --bt-role maker");
        const string Planned = "OT dealer and BT maker from 2026-12-22; euroclear 8 from 2027-01-04";
        Assert.Equal(
            [$"NEW,starting,dealer,none,clearstream,7,,2026-12-22,2027-12-21,,,{Planned}"],
            await Rows("membership account new --csd euroclear --account 8 --from 2027-01-04"));

        await Rows("membership resign --segment bt --leave-segment", "MM1");
        Assert.EndsWith(
            ",2027-03-21,,OT maker and BT none from 2027-03-21",
            Assert.Single(await Rows("membership leave", "MM1")),
            StringComparison.Ordinal);
        await Rows("membership call-off mm1");
        Assert.Equal(["MM1,active,maker,maker,euroclear,90001,,,2027-12-21,,,"], await Rows("membership list", "MM1"));
    }

    [Fact]
    public async Task Listings()
    {
        const string New = "PTTST0000013";
        Assert.Equal(
            [$"{New},OT 2037,benchmark,when_issued,,2027-01-08,,"],
            await Rows($"listing new-issue {New} --description 'OT 2037' --type OT --coupon 3.25 --pricing 2027-01-07"
                + " --issue-date 2027-01-14 --maturity 2037-06-15 --amount 3000000000 --committed 5000000000 --repo-window"));

        await Rows($"listing reclassify {New} liquid");
        await Rows($"listing suspend {New} --reason 'The issue is postponed'");
        Assert.Equal(
            $"{New},OT 2037,benchmark,suspended,2026-12-21,2027-01-08,liquid,2026-12-29",
            (await Rows("listing status", "DL1"))[^1]);
        Assert.Contains(",when_issued,", Assert.Single(await Rows($"listing reinstate {New}")), StringComparison.Ordinal);

        await venue.At("18:00");
        Assert.Equal([",2027-03-21"], await Rows("listing review"));
        Assert.Equal([$"{New} {Liquid},2027-03-21"], await Rows($"listing review --exclude {New} {Liquid}"));
        Assert.Equal(["2027-03-21,"], await Rows("listing next-review"));
    }

    [Fact]
    public async Task Supervision()
    {
        string[] sanctions = ["fine --fine 2500.50", "fine --until 2026-12-31", "suspension --months 12"];
        foreach (var (number, sanction) in sanctions.Select((sanction, place) => (place + 1, sanction)))
        {
            await Rows("supervision open mm1 'It did not quote' --learned 2026-12-18");
            await Rows($"supervision answer {number} 'Our line was down'", "MM1");
            await Rows($"supervision refer {number}");
            await Rows($"supervision opinion {number} 'The charge holds'");
            await Rows($"supervision sanction {number} {sanction} --reason 'As advised'");
        }

        Assert.Contains(
            ",3,", Assert.Single(await Rows("supervision open mm1 Again --learned 2026-12-18")), StringComparison.Ordinal);
        await Rows("supervision dismiss 4 --reason 'It is excluded'");
        Assert.Equal(
            ["fine of 2500.50", "suspension from 2026-12-21 to 2026-12-31", "exclusion for 12 months", ""],
            (await Rows("supervision cases", "MM1")).Select(row => row.Split(',')[8]));

        await Rows("supervision invoice 2026/14 mm1 36500 --due 2026-12-11");
        await Rows("supervision paid 2026/14 --on 2026-12-16");
        Assert.Equal(["2026/14,MM1,36500.00,2026-12-11,2026-12-16,5,60.00"], await Rows("supervision invoices"));
    }

    [Fact]
    public async Task A_simulation_frees_the_makers_of_a_country_on_its_holiday()
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder.PathTo("holidays.csv"), "country,date\nPT,2026-12-21\n");
        File.WriteAllText(
            folder.PathTo("commands.csv"), $"time,id,participant,action,isin\n2026-12-21T09:00:00,1,,halt,{Liquid}\n");

        (await MedipCommand.Simulate(
            folder.PathTo("commands.csv"), folder.PathTo("out"), "--holidays", folder.PathTo("holidays.csv"))).Succeeded();

        var obliged = File.ReadLines(folder.PathTo("out", "obligations.csv")).Skip(1).Select(row => row.Split(',')[1]);
        Assert.Equal(["MM2", "MM3", "MM4", "MM5"], obliged.Distinct().Order());
    }

    [Theory]
    [InlineData("membership leave DL1 --from 2027-01-04", ExitCode.Refused, "Art. 8.1")]
    [InlineData("membership list --participant NOBODY", ExitCode.Refused, "No participant")]
    [InlineData("membership prove DL1 --net-worth 100m", ExitCode.BadInput, "--net-worth")]
    [InlineData("membership roles DL1 --ot-role king", ExitCode.BadInput, "maker, dealer, adherent, none")]
    [InlineData("obligations waive MM1 --until 24/12 --reason Moving", ExitCode.Refused, "until_date")]
    [InlineData("supervision sanction 1 fine --fine 2000 --months 12 --reason Both", ExitCode.BadInput, "one sanction")]
    public async Task A_mistake_is_named(string line, int exitCode, string words)
    {
        var result = await venue.Run("operator", Words(line));

        Assert.Equal((exitCode, ""), (result.ExitCode, result.Output));
        Assert.Contains(words, result.Error, StringComparison.Ordinal);
    }

    [GeneratedRegex(@"'[^']*'|\S+")]
    private static partial Regex Word();

    private static string[] Words(string line) => [.. Word().Matches(line).Select(word => word.Value.Trim('\''))];

    private async Task<string[]> Rows(string line, string who = "operator")
    {
        var output = (await venue.Run(who, Words($"{line} --format csv"))).Succeeded();
        return [.. output.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Skip(1)];
    }
}
