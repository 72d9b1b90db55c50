using Medip.Primitives;
using static Medip.Engine.Tests.Administration;
using static Medip.Engine.Tests.Cast;

namespace Medip.Engine.Tests;

public class AssignmentsTests
{
    private static readonly string Second = IsinOf(1);
    private static readonly string[] OtMakers = ["MM1", "MM2", "MM3", "MM4", "MM5", "OTONLY"];

    private readonly Scenario day = new();

    [Fact]
    public void The_makers_given_hold_until_the_rotation_which_is_announced_two_trading_days_ahead()
    {
        Assert.Empty(day.On("2026-10-28").Notices("assignment"));
        Assert.Equal(OtMakers, day.On("2026-10-29").Notices("assignment").Select(notice => Assert.Single(notice.To)).Order());
        Assert.Equal(["MM1", "MM2"], day.On("2026-10-30").Obliged(LiquidBond));
        Assert.Equal(OtMakers, day.On("2026-11-02").Obliged(LiquidBond));
    }

    [Fact]
    public void Codes_given_that_are_unknown_or_not_makers_get_no_obligation()
    {
        day.Must(new AddInstruments([Liquid(Second) with { Makers = ["MM3", "NOBODY", "D1", "BTONLY"] }]));

        Assert.Equal(["MM3"], day.Obliged(Second));
    }

    [Fact]
    public void One_loaded_with_no_makers_has_none_until_a_rotation_announced_five_trading_days_ahead()
    {
        day.Must(new AddInstruments([Liquid(Second)]));

        Assert.Empty(day.On("2026-10-23").Notices("assignment"));
        Assert.Equal(4, day.On("2026-10-26").Notices("assignment").Count(notice => notice.Isin == Second));
        Assert.Empty(day.On("2026-10-30").Obliged(Second));
        Assert.Equal(4, day.On("2026-11-02").Obliged(Second).Length);
    }

    [Fact]
    public void One_loaded_too_late_for_its_notice_waits_for_the_next_month()
    {
        day.On("2026-10-26").Must(new AddInstruments([Liquid(Second)]));

        Assert.Empty(day.On("2026-11-02").Obliged(Second));
        Assert.Equal(4, day.On("2026-12-01").Obliged(Second).Length);
    }

    [Fact]
    public void The_market_meets_Annex_L_in_both_segments_month_after_month()
    {
        string[] longBonds = [IsinOf(2), IsinOf(3), IsinOf(4)], bills = [IsinOf(5), IsinOf(6)];
        day.Must(new AddInstruments(
        [
            .. longBonds.Select(isin => NewBond(isin, InstrumentClass.Liquid, Day("2045-02-15"))),
            .. bills.Select(isin => NewBill(isin, InstrumentClass.Liquid, Day("2027-09-17"))),
        ]));

        string[] before = [];
        foreach (var date in new[] { "2026-11-02", "2026-12-01", "2027-01-04", "2027-02-01" })
        {
            day.On(date);
            Assert.All(longBonds.Concat(bills), isin => Assert.Equal(4, day.Obliged(isin).Length));
            Assert.Equal(OtMakers, longBonds.SelectMany(day.Obliged).Distinct().Order());
            Assert.Equal(["BTONLY", "MM1", "MM2", "MM3", "MM4", "MM5"], bills.SelectMany(day.Obliged).Distinct().Order());
            Assert.NotEqual(before, before = day.Obliged(longBonds[0]));
        }
    }

    [Fact]
    public void A_maker_is_told_of_its_own_assignments_alone()
    {
        day.Must(new AssignMakers(LiquidBond, ["MM2", "MM3", "MM4", "MM5"], null));

        Assert.Equal(["MM2", "MM3", "MM4", "MM5"], day.Notices("assignment").Select(notice => Assert.Single(notice.To)));
        Assert.Equal(["MM1"], Assert.Single(day.Notices("assignment_ended")).To);
        Assert.All(day.All<Notice>(), notice => Assert.DoesNotContain("MM", notice.Text, StringComparison.Ordinal));
    }

    [Fact]
    public void Loading_the_same_file_again_does_not_undo_a_rotation_but_other_makers_do()
    {
        day.On("2026-11-02").Must(new AddInstruments(Instruments));
        Assert.Equal(OtMakers, day.Obliged(LiquidBond));

        day.Must(new AddInstruments([Instruments[1] with { Makers = ["MM4"] }]));
        Assert.Equal(["MM4"], day.Obliged(LiquidBond));
    }

    [Fact]
    public void The_draw_goes_by_who_will_be_a_maker_when_the_month_starts()
    {
        day.Must(new Leave("MM1", Day("2027-01-01")));
        day.Must(new RecordProof("D1", new(250_000_000)));
        day.Must(new ChangeRoles("D1", Role.Maker, null, Day("2027-01-01")));

        day.On("2027-01-04");

        Assert.Equal(
            ["D1", "MM2", "MM3", "MM4", "MM5", "OTONLY"],
            day.Market.Obligations.Assignments.MakersOn(Day("2027-01-04"), LiquidBond).Order());
        Assert.Contains("D1", day.Obliged(LiquidBond));
    }

    [Fact]
    public void An_override_needs_two_trading_days_notice()
    {
        day.Refuses(new AssignMakers(LiquidBond, ["MM2", "MM3", "MM4", "MM5"], Day("2026-10-04")), Reason.TooEarly, "2026-10-05");
        day.Must(new AssignMakers(LiquidBond, ["MM2", "MM3", "MM4", "MM5"], Day("2026-10-05")));

        Assert.Equal(["MM1", "MM2"], day.On("2026-10-02").Obliged(LiquidBond));
        Assert.Equal(["MM2", "MM3", "MM4", "MM5"], day.On("2026-10-05").Obliged(LiquidBond));
    }

    [Fact]
    public void A_first_assignment_needs_five_trading_days_notice()
    {
        day.Must(new AddInstruments([Liquid(Second)]));

        day.Refuses(new AssignMakers(Second, ["MM2", "MM3", "MM4", "MM5"], Day("2026-10-07")), Reason.TooEarly, "2026-10-08");
        day.Must(new AssignMakers(Second, ["MM2", "MM3", "MM4", "MM5"], Day("2026-10-08")));
    }

    [Fact]
    public void An_override_lasts_a_month_so_the_next_rotation_passes_it_over()
    {
        day.Must(new AssignMakers(LiquidBond, ["MM2", "MM3", "MM4", "MM5"], null));

        Assert.Equal(["MM2", "MM3", "MM4", "MM5"], day.On("2026-11-30").Obliged(LiquidBond));
        Assert.Equal(OtMakers, day.On("2026-12-01").Obliged(LiquidBond));
    }

    [Fact]
    public void Within_its_month_an_assignment_can_gain_makers_but_not_lose_one()
    {
        day.Must(new AssignMakers(LiquidBond, ["MM2", "MM3", "MM4", "MM5"], Day("2026-10-05")));
        day.On("2026-10-06");

        day.Refuses(new AssignMakers(LiquidBond, ["MM1", "MM3", "MM4", "MM5"], Day("2026-11-04")), Reason.TooEarly, "Art. 17.1");
        day.Must(new AssignMakers(LiquidBond, ["MM1", "MM3", "MM4", "MM5"], Day("2026-11-05")));
        day.Must(new AssignMakers(LiquidBond, ["MM1", "MM2", "MM3", "MM4", "MM5"], null));
    }

    [Fact]
    public void An_override_takes_the_place_of_a_draw_that_is_not_yet_in_force()
    {
        day.On("2026-10-29").Must(new AssignMakers(LiquidBond, ["MM1", "MM2", "MM3", "MM4"], null));

        Assert.Equal(["MM1", "MM2", "MM3", "MM4"], day.On("2026-11-02").Obliged(LiquidBond));
    }

    [Fact]
    public void An_override_names_four_makers_of_the_segment_for_a_liquid_instrument()
    {
        day.Refuses(new AssignMakers(LiquidBond, ["MM1", "MM2", "MM3", "MM3"], null), Reason.ConditionNotMet, "at least 4");
        day.Refuses(new AssignMakers(LiquidBond, ["MM1", "MM2", "MM3", "BTONLY"], null), Reason.ConditionNotMet, "BTONLY");
        day.Refuses(new AssignMakers(LiquidBond, ["MM1", "MM2", "MM3", "NOBODY"], null), Reason.UnknownParticipant);
        day.Refuses(new AssignMakers(Bond, ["MM1", "MM2", "MM3", "MM4"], null), Reason.ConditionNotMet, "not a liquid");
        day.Refuses(new AssignMakers(Second, [], null), Reason.UnknownInstrument);
        day.Refuses(new AssignMakers(LiquidBond, [], DateOnly.MaxValue), Reason.InvalidValue);
    }

    [Fact]
    public void The_operators_are_told_while_an_instrument_is_short_of_makers()
    {
        day.Must(new AssignMakers(LiquidBond, ["MM1", "MM2", "MM3", "MM4"], null));

        var notice = Assert.Single(day.On("2026-10-09").Notices("assignment_shortfall"));

        Assert.Equal((Day("2026-10-02"), Actor.Operators), (MarketTime.DateOf(notice.Time), Assert.Single(notice.To)));
    }

    private static Instrument Liquid(string isin) => NewBond(isin, InstrumentClass.Liquid, Day("2029-06-15"));
}
