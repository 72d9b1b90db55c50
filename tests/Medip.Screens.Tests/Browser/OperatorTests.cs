using System.Text;
using Medip.Client;
using Medip.V1;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace Medip.Screens.Tests;

public sealed class OperatorTests(Chromium chromium) : ConsoleTest(chromium)
{
    [Fact]
    public async Task The_operator_halts_limits_blocks_and_closes_each_after_confirming()
    {
        await Venue.Trade();
        using var prices = Venue["MM3"].MarketData.Subscribe(new());
        var page = await SignIn("operator", "Market");
        var (halts, phases, limits) = (page.Card("Halts"), page.Card("Phase"), page.Card("Collars and maximum sizes"));
        await page.Card("Who is connected").Row("MM3").Reads(2, "desk", "prices");

        await halts.Field("Scope").SelectOptionAsync(TestVenue.Bond);
        await halts.Press("Halt");
        await page.Answer("Halt", "News pending");
        await page.Locator(".banner.warning").Shows($"Trading is halted: {BondName}.");
        Assert.Equal(RejectionReason.Halted, (await Venue.Propose("MM1", "93.10", "93.30")).Rejection.Reason);
        await halts.Press("Resume trading");
        await page.Answer("Resume trading");
        await halts.Shows("Nothing is halted.");

        await limits.Field("Instrument").SelectOptionAsync(TestVenue.Bond);
        await limits.Field("Highest").FillAsync("95");
        await limits.Field("Maximum €m").FillAsync("25");
        await limits.Press("Set");
        await page.Answer("Set");
        await limits.Row(BondName).Reads(2, "", "95.00", "25.0");

        await page.Card("Kill switches").Field("Participant").FillAsync("mm2");
        await page.Card("Kill switches").Press("Block");
        await page.Answer("Block", "Looping");
        await page.Card("Kill switches").Row("MM2").Reads(4, "Looping");

        await phases.Field("Close at").FillAsync("18:00");
        await phases.Press("Extend the close");
        await page.Answer("Extend the close");
        await page.Locator("#countdown").Shows("closes in 9:00:00");
        await phases.Press("Closed");
        await page.Answer("Go back");
        Assert.Equal(Phase.Open, (await Venue.Operator.Query.GetStatusAsync(new())).Status.Phase);
        await phases.Press("Closed");
        await page.Answer("Close the market");
        await page.Locator("#phase").Shows("Closed");

        await page.Open("Trades");
        await page.Card("Register of trades").Row(BondName).Reads(12, "Instructed");
    }

    [Fact]
    public async Task The_operator_follows_obligations_admits_a_member_and_issues_and_revokes_its_key()
    {
        await Venue.Propose("MM2", "93.10", "93.30");
        await Venue.At("14:00:00");
        await Venue.Operator.Membership.RecordApplicationAsync(new()
        {
            Applicant = new()
            {
                Code = "DL3",
                Name = "Dealer Three",
                OtRole = Role.Dealer,
                BtRole = Role.None,
                Country = "PT",
                Bic = "TSTJPT20",
                Depository = Depository.Euroclear,
                Account = "90010",
            },
            Capital = new() { NetWorth = 100_000_000 },
        });
        var page = await SignIn("operator", "Obligations");
        var (waivers, keys) = (page.Card("Waivers"), page.Card("Keys"));
        await page.Card("Quoting time today").Row(BondName).Reads(2, "0h00 / 5h00 No proposal", "5h00 / 5h00");
        await page.Card("Liquid instruments assigned").Row("17Oct2028").Reads(2, "MM1 MM2 MM3 MM4 MM5");
        await waivers.Field("Participant").FillAsync("MM1");
        await waivers.Field("To").FillAsync("2026-12-22");
        await waivers.Field("Reason").FillAsync("Moving office");
        await waivers.Press("Grant a waiver");
        await waivers.Row("MM1").Reads(2, "All", "2026-12-21", "2026-12-22");

        await page.Open("Members");
        await page.Card("Applications awaiting a decision").Press("Admit");
        await page.Answer("Admit", "2026-12-21");
        await page.Card("Members").Row("DL3").Reads(2, "Dealer Three", "Active", "Dealer");
        await keys.Field("Participant").SelectOptionAsync("DL3");
        await keys.Field("Holder").FillAsync("Lisbon desk");
        await keys.Press("Issue a key");
        using var issued = new VenueConnection(Venue.Address, await keys.Locator("code").InnerTextAsync());
        Assert.Equal("DL3", (await issued.Query.GetCallerAsync(new())).Participant.Code);

        await keys.Row("Lisbon desk").Press("Revoke");
        await page.Answer("Revoke");
        await page.Says("is revoked");
        Assert.Equal(Grpc.Core.StatusCode.Unauthenticated, (await issued.Query.GetCallerAsync(new()).Failure()).StatusCode);
    }

    [Fact]
    public async Task The_operator_checks_and_loads_a_file_sends_a_notice_and_downloads_a_report()
    {
        await Venue.Trade();
        var page = await SignIn("operator", "Imports");
        var form = page.Card("Import a file");
        await form.Field("It holds").SelectOptionAsync("Holidays");
        await Pick(new string('x', 1_000_001));
        await page.Says("larger than 1 MB");
        await Pick("country,date,name\nPT,2027-13-10,Dia de Portugal\n");
        await form.Press("Check");
        await page.Card("Problems").Shows("2027-13-10");
        await Pick("country,date,name\nPT,2027-06-10,Dia de Portugal\n");
        await Expect(page.Card("Problems")).ToHaveCountAsync(0);
        await form.Press("Check");
        await page.Card("What would change").Press("Load the file");
        Assert.Empty((await Venue.Operator.Obligations.ListHolidaysAsync(new())).Holidays);
        await page.Answer("Load the file");
        await page.Card("What changed").WaitForAsync();
        Assert.Equal("Dia de Portugal", Assert.Single((await Venue.Operator.Obligations.ListHolidaysAsync(new())).Holidays).Name);

        await page.Open("Notices");
        var notices = page.Card("Notices and messages");
        await notices.Field("Send to").SelectOptionAsync("Segment BT");
        await notices.Field("Message").FillAsync("Auction at 11:30");
        await notices.Press("Send");
        using var told = Venue["MM6"].PrivateStream.StreamEvents(new());
        await told.ResponseStream.Next(next => next.Notice?.Text == "Auction at 11:30");

        await page.Open("Reports");
        await page.Card("Reports").Field("From").FillAsync("2026-12-21");
        var file = await page.RunAndWaitForDownloadAsync(
            () => page.Card("Reports").Row("The register of trades").Press("Download"));
        Assert.Equal("trades_2026-12-21.csv", file.SuggestedFilename);
        Assert.Equal((await Venue.Run("operator", "report", "trades", "--format", "csv")).Succeeded(),
            File.ReadAllText(await file.PathAsync()));
        var refused = await page.APIRequest.GetAsync("/reports/file?name=trades&from=2026-12-22&to=2026-12-21");
        Assert.Equal((400, "text/plain; charset=utf-8"), (refused.Status, refused.Headers["content-type"]));

        Task Pick(string content) => form.Field("File").SetInputFilesAsync(
            new FilePayload { Name = "feriados.csv", MimeType = "text/csv", Buffer = Encoding.UTF8.GetBytes(content) });
    }
}
