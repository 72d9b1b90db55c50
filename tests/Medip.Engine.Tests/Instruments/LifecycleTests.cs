using Medip.Primitives;
using static Medip.Engine.Tests.Administration;
using static Medip.Engine.Tests.Cast;

namespace Medip.Engine.Tests;

public class LifecycleTests
{
    private readonly Scenario day = new();

    [Theory]
    [InlineData(OtherBond, "Liquid", "2026-10-07", "2026-10-08", 0, 6)]
    [InlineData(OtherBond, "Benchmark", "2026-10-02", "2026-10-05", 0, 6)]
    [InlineData(LiquidBond, "Benchmark", "2026-10-02", "2026-10-05", 2, 6)]
    [InlineData(Bond, "Other", "2026-10-01", "2026-10-02", 6, 0)]
    public void A_class_changes_after_its_notice(
        string isin, string name, string tooEarly, string earliest, int before, int after)
    {
        var change = new Reclassify(isin, Enum.Parse<InstrumentClass>(name));
        day.Refuses(change with { From = Day(tooEarly) }, Reason.TooEarly, earliest);

        day.Must(change);

        Assert.Equal(before, day.On(tooEarly).Obliged(isin).Length);
        Assert.Equal(after, day.On(earliest).Obliged(isin).Length);
        Assert.Equal(change.Class, day.Book(isin).Instrument.Class);
    }

    [Fact]
    public void A_newly_liquid_instrument_goes_to_the_makers_with_none_in_its_bucket_and_then_to_those_with_fewest()
    {
        day.Must(new AddInstruments(
        [
            NewBond(IsinOf(1), InstrumentClass.Liquid, Day("2045-02-15")) with { Makers = ["MM1", "MM2", "MM3", "MM4", "MM5"] },
        ]));

        day.Must(new Reclassify(OtherBond, InstrumentClass.Liquid));

        Assert.Equal(4, day.Notices("assignment").Count());
        Assert.Equal(["MM3", "MM4", "MM5", "OTONLY"], day.On("2026-10-08").Obliged(OtherBond));
        Assert.Equal(["MM3", "MM4", "MM5", "OTONLY"], day.On("2026-11-30").Obliged(OtherBond));
    }

    [Fact]
    public void A_bond_within_a_year_of_maturity_is_assigned_to_nobody()
    {
        day.Must(new AddInstruments([NewBond(IsinOf(1), InstrumentClass.Other, Day("2027-10-08"))]));

        day.Must(new Reclassify(IsinOf(1), InstrumentClass.Liquid));

        Assert.Empty(day.On("2026-11-02").Market.Obligations.Assignments.Of(IsinOf(1)));
        Assert.DoesNotContain(day.Notices("assignment"), notice => notice.Isin == IsinOf(1));
    }

    [Fact]
    public void Naming_the_present_class_calls_a_change_off()
    {
        day.Refuses(new Reclassify(OtherBond, InstrumentClass.Other), Reason.AlreadyExists);
        day.Must(new Reclassify(OtherBond, InstrumentClass.Liquid));

        day.Must(new Reclassify(OtherBond, InstrumentClass.Other));

        Assert.Empty(day.Market.Obligations.Assignments.Of(OtherBond));
        Assert.Equal(InstrumentClass.Other, day.On("2026-10-09").Book(OtherBond).Instrument.Class);
    }

    [Fact]
    public void A_suspension_withdraws_the_proposals_and_lasts_until_it_is_lifted()
    {
        day.Propose("MM1", Bond, 10, 99.40m, 99.50m, 10);
        day.Must(new SuspendInstrument(Bond, "The issuer has an announcement to make."));

        Assert.Equal(ProposalStatus.None, day.StatusOf("MM1", Bond));
        day.Refuses(new SuspendInstrument(Bond, "Again."), Reason.AlreadyExists);
        day.On("2026-10-02").Must(new Unhalt(new(Bond)));
        day.Must(new AddInstruments(Instruments));
        Assert.Equal(Reason.Halted, day.Propose("MM1", Bond, 10, 99.40m, 99.50m, 10)?.Reason);
        Assert.Equal(TimeSpan.Zero, day.Market.Obligations.ResultOf(day.Member("MM1"), day.Book(Bond)).Required);

        day.Must(new ReinstateInstrument(Bond));

        Assert.Null(day.Propose("MM1", Bond, 10, 99.40m, 99.50m, 10));
        day.Refuses(new ReinstateInstrument(Bond), Reason.OutOfOrder);
    }

    [Fact]
    public void An_instrument_stops_once_a_trade_would_settle_at_its_maturity_and_says_so_once()
    {
        var bill = IsinOf(1);
        day.Must(new AddInstruments([NewBill(bill, InstrumentClass.Benchmark, Day("2026-10-09"))]));

        Assert.Null(day.On("2026-10-06").Propose("MM1", bill, 10, 2.04m, 2.00m, 10));
        Assert.Empty(day.Notices("instrument_matured"));
        Assert.Equal(Reason.Matured, day.On("2026-10-07").Propose("MM1", bill, 10, 2.04m, 2.00m, 10)?.Reason);
        Assert.Empty(day.Obliged(bill));
        Assert.Single(day.On("2026-10-20").Notices("instrument_matured"));
        day.Refuses(new SuspendInstrument(bill, "Too late."), Reason.Matured);
    }
}
