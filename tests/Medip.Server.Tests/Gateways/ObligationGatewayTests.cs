using Grpc.Core;
using Medip.V1;
using static Medip.Testing.TestVenue;

namespace Medip.Server.Tests;

public sealed class ObligationGatewayTests
{
    private const string Liquid = "PTOTEVOE0018";

    [Fact]
    public async Task A_maker_sees_what_it_still_needs_and_is_warned_in_time_also_after_a_restart()
    {
        await using var venue = await Start("2026-12-21T08:00:00");
        await venue.Propose("MM1", "93.10", "93.30");
        await venue.At("09:00:00.5");
        await venue.Propose("MM1", "92.00", "93.30");
        await venue.At("10:00");

        var due = await Standing(venue);
        Assert.Equal(
            (3600, 14_400, 27_000, true, Counting.TooWide),
            (due.QuotedSeconds, due.NeededSeconds, due.LeftSeconds, due.Attainable, due.Counting));

        await venue.Restart();
        using var stream = venue["MM1"].PrivateStream.StreamEvents(new() { Start = StreamStart.Now });
        await stream.ResponseHeadersAsync;
        await venue.At("13:30:01");

        var warning = await stream.ResponseStream.Next(next => next.Notice is { Topic: "obligation_warning", Isin: Bond });
        Assert.Equal(Wall("2026-12-21T13:30:00.5").Utc, warning.Notice.Deadline.ToDateTimeOffset());
        Assert.False((await Standing(venue)).Attainable);
    }

    [Fact]
    public async Task No_maker_can_learn_anothers_assignment()
    {
        await using var venue = await Start();
        await venue.Operator.Obligations.AssignMakersAsync(new() { Isin = Liquid, Makers = { "MM2", "MM3", "MM4", "MM5" } });
        await venue.Restart();

        var own = (await venue["MM1"].Obligations.ListAssignmentsAsync(new())).Assignments;
        Assert.All(own, row => Assert.Equal("MM1", row.Participant));
        Assert.Equal("2026-12-22", Assert.Single(own, row => row.Isin == Liquid).UntilDate);
        Assert.All(
            (await venue["MM1"].Query.ListInstrumentsAsync(new())).Listings, listed => Assert.Empty(listed.Instrument.Makers));
        foreach (var who in new[] { "MM1", "issuer" })
        {
            var refused = await venue[who].Obligations.ListAssignmentsAsync(new() { Participant = "MM2" }).Failure();
            Assert.Equal(StatusCode.PermissionDenied, refused.StatusCode);
        }

        await venue.At("2026-12-23T09:00");
        var listings = (await venue["regulator"].Query.ListInstrumentsAsync(new())).Listings;
        Assert.Equal(["MM2", "MM3", "MM4", "MM5"], listings.Single(listed => listed.Instrument.Isin == Liquid).Instrument.Makers);
    }

    [Fact]
    public async Task The_rotation_is_drawn_even_if_no_server_runs_on_its_day()
    {
        await using var venue = await Start();

        await venue.Restart(whileDown: () => venue.Clock.SetUtcNow(Wall("2027-01-04T07:00").Utc));

        var rows = (await venue.Operator.Obligations.ListAssignmentsAsync(new())).Assignments;
        Assert.Equal((4 * 5) + 4, rows.Count);
        Assert.All(rows, row => Assert.Equal(("2027-01-01", AssignmentSource.Rotation), (row.FromDate, row.Source)));
    }

    [Fact]
    public async Task Waivers_and_holidays_free_their_makers_and_survive_a_restart()
    {
        await using var venue = await Start();
        var obligations = venue.Operator.Obligations;
        var grant = new GrantWaiverRequest { Participant = "MM2", UntilDate = "2026-12-22", Reason = "Its desk is moving." };
        Assert.Equal(StatusCode.PermissionDenied, (await venue["MM2"].Obligations.GrantWaiverAsync(grant).Failure()).StatusCode);

        var waiver = (await obligations.GrantWaiverAsync(grant)).Waiver;
        await obligations.AddHolidaysAsync(
            new() { Holidays = { new Holiday { Country = "DE", Date = "2026-12-21", Name = "Feiertag" } } });
        await venue.Restart();

        var due = (await venue.Operator.Query.ListObligationsAsync(new())).Obligations;
        Assert.Equal(["MM1", "MM4", "MM5"], due.Where(row => row.Isin == Bond).Select(row => row.Participant));
        Assert.Equal((1, "2026-12-21", "operator"), (waiver.WaiverId, waiver.FromDate, waiver.GrantedBy));
        Assert.Equal([waiver], (await venue["MM2"].Obligations.ListWaiversAsync(new())).Waivers);
        Assert.Empty((await venue["MM1"].Obligations.ListWaiversAsync(new())).Waivers);
    }

    private static async Task<Obligation> Standing(TestVenue venue) =>
        (await venue["MM1"].Query.ListObligationsAsync(new())).Obligations.Single(due => due.Isin == Bond);
}
