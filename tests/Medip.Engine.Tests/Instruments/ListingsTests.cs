using Medip.Bonds;
using Medip.Primitives;
using static Medip.Engine.Tests.Administration;
using static Medip.Engine.Tests.Cast;

namespace Medip.Engine.Tests;

public class ListingsTests
{
    private static readonly Instrument Floating = new(
        IsinOf(1), "OTRV 2031", InstrumentClass.Other,
        new(InstrumentType.OTRV, Day("2031-07-18")) { DayCount = DayCount.Actual360 });

    private readonly Scenario day = new();

    [Fact]
    public void One_bad_instrument_refuses_them_all()
    {
        day.Refuses(new AddInstruments([Floating, Floating with { Isin = "PT123" }]), Reason.InvalidValue, "Instrument 2");
        day.Refuses(new AddInstruments([Floating, Floating]), Reason.AlreadyExists, "twice");
        day.Refuses(new AddInstruments([Floating with { Isin = Bond }]), Reason.InvalidValue, "type cannot change");
    }

    [Fact]
    public void Terms_cannot_change_under_a_proposal_or_a_trade_of_the_day()
    {
        var change = new AddInstruments([Instruments[0] with { Terms = Instruments[0].Terms with { Coupon = 4 } }]);

        day.Propose("MM1", Bond, 10, 99.40m, 99.50m, 10);
        day.Refuses(change, Reason.OutOfOrder);
        day.Trade();
        day.Refuses(change, Reason.OutOfOrder);
        day.On("2026-10-02").Must(change);
    }

    [Fact]
    public void An_OTRV_trades_once_it_has_its_fixing_which_outlives_a_change_of_details()
    {
        var fixing = new Fixing(Floating.Isin, Day("2026-07-18"), 2.5m);
        day.Must(new AddInstruments([Floating]));
        Assert.Equal(Reason.MissingFixing, day.Propose("MM1", Floating.Isin, 5, 99.40m, 99.50m, 5)?.Reason);
        day.Refuses(
            new SetFixings([fixing, fixing with { PeriodStart = Day("2026-07-19") }]), Reason.InvalidValue, "No coupon period");
        day.Refuses(new SetFixings([fixing with { Isin = Bond }]), Reason.InvalidValue, "not an OTRV");

        day.Must(new SetFixings([fixing]));
        day.Reload().Must(new AddInstruments([Floating with { Description = "OTRV July 2031" }]));

        Assert.Null(day.Propose("MM1", Floating.Isin, 5, 99.40m, 99.50m, 5));
        day.Accept("D1", Floating.Isin, Side.Buy, 5, 99.50m);
        Assert.Equal(27_777.78m, day.Last<TradeRegistered>().Accrued); // 5m x 2.5% x 80/360
        day.Refuses(new SetFixings([fixing with { Rate = 2.6m }]), Reason.OutOfOrder, "has traded today");
    }
}
