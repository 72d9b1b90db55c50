namespace Medip.Cli.Tests;

public sealed class OperatorCommandsTests : CommandTest
{
    [Fact]
    public async Task A_new_participant_gets_a_key_that_works_until_it_is_revoked()
    {
        await Operator(
            "participants add dl3 --name Three --ot-role dealer --country pt --bic TSTJPT20 --csd euroclear --account 90010");
        var issued = (await Rows("operator", "keys issue participant desk --participant dl3", "key_id secret")).Split(' ');
        string[] whoami = ["whoami", "--format", "json", "--server", $"{Venue.Address}", "--key", issued[1], "--timeout", "60"];

        Assert.EndsWith("|DL3 dealer none", await Rows("DL1", "participants list", "code ot_role bt_role"));
        Assert.Equal("participant DL3 desk", Cells((await MedipCommand.Run(whoami)).Succeeded(), "role participant key_name"));
        await Operator($"keys revoke {issued[0]}");
        Assert.EndsWith("|DL3 2026-12-21T09:00:00.000+01:00", await Rows("operator", "keys list", "participant revoked"));
        Assert.Equal(new(ExitCode.NotAllowed, "", "The key is unknown or has been revoked.\n"), await MedipCommand.Run(whoami));
    }

    [Fact]
    public async Task An_added_instrument_is_listed_with_its_own_terms()
    {
        await Operator(
            "instruments add PTTESTOT0029 --description New --type ot --class benchmark --coupon 2.5 --maturity 2031-06-15 "
            + "--max-spread 12 --min-quote-quantity 7.5m");

        Assert.EndsWith("|PTTESTOT0029 OT 2.5 12 7500000", await Rows(
            "DL1", "instruments list", "isin type coupon obligation_spread obligation_quantity"));
    }

    [Fact]
    public async Task An_import_changes_nothing_in_a_dry_run_or_if_a_line_is_bad()
    {
        using var folder = new TempFolder();
        var (good, bad) = (folder.PathTo("good.csv"), folder.PathTo("bad.csv"));
        const string Content = "isin,description,type,class,coupon,maturity\nPTTESTOT0029,New,OT,other,2.5,2031-06-15\n";
        File.WriteAllText(good, Content);
        File.WriteAllText(bad, Content + "PTTESTOT0020,Mistyped,OT,other,2.5,2031-06-15\n");

        var refused = await Venue.Run("operator", "import", "instruments", bad);
        Assert.Contains("PTTESTOT0029", (await Venue.Run("operator", "import", "instruments", good, "--dry-run")).Succeeded());
        Assert.DoesNotContain("PTTESTOT0029", await Rows("DL1", "instruments list", "isin"));
        (await Venue.Run("operator", "import", "instruments", good)).Succeeded();

        Assert.Equal(ExitCode.BadInput, refused.ExitCode);
        Assert.Matches(@"bad\.csv.*3.*isin", refused.Error);
        Assert.Contains("PTTESTOT0029", await Rows("DL1", "instruments list", "isin"));
    }

    [Fact]
    public async Task A_rule_change_needs_notice_and_is_shown_while_it_waits()
    {
        Assert.Equal(ExitCode.Refused, (await Run("operator", "rulebook set consent_seconds=45 --from 2026-12-22")).ExitCode);
        Assert.Equal(ExitCode.BadInput, (await Run("operator", "rulebook set consent_seconds")).ExitCode);

        await Operator("rulebook set consent_seconds=45 --from 2027-02-01");

        Assert.Contains("|consent_seconds 30 45 from 2027-02-01|", await Rows("DL1", "rulebook show", "name value announced"));
    }

    private async Task Operator(string line) => (await Run("operator", line)).Succeeded();
}
