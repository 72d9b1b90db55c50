using static Medip.Cli.Tests.CancelCommandsTests;

namespace Medip.Cli.Tests;

public sealed class InformationCommandsTests
{
    [Fact]
    public async Task Notices_messages_and_marks_reach_those_concerned()
    {
        await using var venue = await TestVenue.Start();
        await venue.Trade();

        (await venue.Run("operator", "notice", "--to", "dl1", "--to", "dl2", "Call us")).Succeeded();
        Assert.EndsWith(
            "operator_notice,operator,DL2,,,,Call us",
            await Row(venue, "DL2", "report", "notices"),
            StringComparison.Ordinal);
        (await venue.Run("operator", "notice", "Bills only", "--segment", "bt")).Succeeded();
        (await venue.Run("DL2", "message", "=1+1", "--to", "mm1")).Succeeded();
        Assert.EndsWith("message,DL2,MM1 DL2,,,,'=1+1", await Row(venue, "MM1", "report", "notices"), StringComparison.Ordinal);
        Assert.Equal("Trade 1 is marked anomalous.\n", (await venue.Run("operator", "mark", "1", "--reason", "Odd")).Error);
        Assert.Equal(
            "Trade 1 is not marked anomalous.\n",
            (await venue.Run("operator", "mark", "1", "--lift", "--reason", "No")).Error);
    }

    [Fact]
    public async Task The_feed_needs_no_key()
    {
        await using var venue = await TestVenue.Start();
        await venue.Trade();
        string[] feed = ["feed", "--server", venue.Address.ToString(), "--format", "csv"];
        Assert.Equal(ExitCode.Refused, (await MedipCommand.Run(feed)).ExitCode);

        await venue.Operator.Admin.ChangeRulebookAsync(
            new() { Change = new() { Settings = { ["public_feed"] = "true" } }, WaiveNotice = true });

        Assert.Equal(
            $"isin,description,bid_quantity,bid,offer,offer_quantity\n{TestVenue.Bond},OT 3% 15Jun2035,10000000,93.10,,0\n",
            (await MedipCommand.Run(feed)).Succeeded());
    }

    [Fact]
    public async Task Limits_and_kill_switches_are_set_listed_and_lifted()
    {
        await using var venue = await TestVenue.Start();

        await Row(venue, "operator", "limits", "set", TestVenue.Bill, "--lowest", "-0.5", "--max-quantity", "50000000");
        Assert.Equal($"{TestVenue.Bill},-0.500,,50000000", await Row(venue, "MM1", "limits", "list"));
        Assert.Equal(ExitCode.BadInput, (await venue.Run("operator", "limits", "set", TestVenue.Bill)).ExitCode);
        Assert.Equal("isin,lowest,highest,max_quantity", await Row(venue, "operator", "limits", "clear", TestVenue.Bill));

        await Row(venue, "MM1", "kill-switch", "engage", "--reason", "Runaway");
        Assert.Equal("MM1,own,MM1,2026-12-21T09:00:00.000+01:00,Runaway", await Row(venue, "operator", "kill-switch", "list"));
        Assert.Equal(ExitCode.NotAllowed, (await venue.Run("operator", "kill-switch", "lift", "mm1")).ExitCode);
        Assert.Equal(
            "participant,switch,engaged_by,engaged,reason",
            await Row(venue, "operator", "kill-switch", "lift", "mm1", "--both"));
    }
}
