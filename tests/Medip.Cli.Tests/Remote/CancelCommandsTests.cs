using Medip.V1;

namespace Medip.Cli.Tests;

public sealed class CancelCommandsTests
{
    [Fact]
    public async Task A_request_about_a_bill_at_a_negative_yield_is_refused_polled_and_granted()
    {
        await using var venue = await TestVenue.Start();
        await venue.Propose("MM1", "-0.400", "-0.500", isin: TestVenue.Bill);
        await venue.Accept("DL1", "a1", Side.Buy, "-0.500", isin: TestVenue.Bill);

        Assert.Equal(
            $"1,{TestVenue.Bill},DL1,MM1,-0.500,DL1,awaiting_counterparty,2026-12-21T09:15:00.000+01:00,,,,,Mistyped",
            await Row(venue, "DL1", "cancel", "request", "1", "--reason", "Mistyped"));
        Assert.Contains("awaiting_committee", await Row(venue, "MM1", "cancel", "refuse", "1"), StringComparison.Ordinal);
        await Row(venue, "operator", "cancel", "poll", "1", "mm2", "MM3", "MM4", "MM6", "DL2");
        Assert.Equal(
            $"1,{TestVenue.Bill},2026-12-21T09:00:00.000+01:00,2026-12-21T09:15:00.000+01:00",
            await Row(venue, "MM2", "cancel", "questions"));
        foreach (var member in new[] { "MM2", "MM3", "MM4", "MM6" })
        {
            (await venue.Run(member, "cancel", "quote", "1", "-0.01", "-0.03")).Succeeded();
        }

        var early = await venue.Run("operator", "cancel", "replace", "1", "DL2", "AD1");
        Assert.Equal(
            (1, "DL2 has until 2026-12-21T09:15:00.000+01:00 to answer (Annex O e 3).\n"),
            (early.ExitCode, early.Error));
        await venue.At("09:16");
        Assert.Equal("1,DL2,2026-12-21T09:15:00.000+01:00,,,true", await Row(venue, "operator", "cancel", "answers"));
        await Row(venue, "operator", "cancel", "replace", "1", "DL2", "AD1");
        (await venue.Run("AD1", "cancel", "quote", "1", "-0.01", "-0.03")).Succeeded();

        Assert.Equal(
            $"1,{TestVenue.Bill},DL1,MM1,-0.500,DL1,cancelled,,5,-0.010,-0.030,unilateral,Mistyped",
            await Row(venue, "MM1", "cancel", "list"));
    }

    [Fact]
    public async Task A_major_failure_is_declared_ended_previewed_and_confirmed()
    {
        await using var venue = await TestVenue.Start();
        await venue.Trade("a1");
        await venue.Trade("a2");
        await venue.At("09:30");
        await venue.Trade("a3");

        await Row(venue, "operator", "failure", "declare", "The network", "--start", "8:59:30.5");
        await Row(venue, "operator", "failure", "end", "1", "--at", "2026-12-21T08:10Z");
        var preview = await venue.Run("operator", "failure", "preview", "1", "--add", "3", "--except", "1", "--format", "csv");
        Assert.Equal(["trade_id", "2", "3"], preview.Succeeded().TrimEnd().Split('\n').Select(line => line.Split(',')[0]));
        Assert.EndsWith("run: medip failure confirm 1 1\n", preview.Error, StringComparison.Ordinal);
        await Row(venue, "operator", "failure", "confirm", "1", "1");

        Assert.Equal(
            "1,2026-12-21T08:59:30.500+01:00,2026-12-21T09:10:00.000+01:00,1,0,2,operator,The network",
            await Row(venue, "regulator", "failure", "list"));
        Assert.Equal(ExitCode.BadInput, (await venue.Run("operator", "failure", "declare", "Again", "--start", "soon")).ExitCode);
        Assert.Equal(ExitCode.NotAllowed, (await venue.Run("DL1", "failure", "list")).ExitCode);
    }

    /// <summary>The last line of a command's CSV.</summary>
    internal static async Task<string> Row(TestVenue venue, string who, params string[] args) =>
        (await venue.Run(who, [.. args, "--format", "csv"])).Succeeded().TrimEnd().Split('\n')[^1];
}
