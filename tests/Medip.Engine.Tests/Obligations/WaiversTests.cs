using Medip.Primitives;
using static Medip.Engine.Tests.Administration;
using static Medip.Engine.Tests.Cast;

namespace Medip.Engine.Tests;

public class WaiversTests
{
    private static readonly GrantWaiver Move = new("MM1", null, Days("2026-10-06", "2026-10-08"), "It is moving its desk.");

    private readonly Scenario day = new();

    [Fact]
    public void A_waiver_frees_its_maker_from_its_first_day_to_its_last()
    {
        day.Must(Move);

        Assert.Equal(["MM1", Actor.Operators], Assert.Single(day.Notices("waiver")).To);
        Assert.Equal(["MM1", "MM2"], day.On("2026-10-05").Obliged(LiquidBond));
        Assert.Equal(["MM2"], day.On("2026-10-06").Obliged(LiquidBond));
        Assert.DoesNotContain("MM1", day.On("2026-10-08").Obliged(Bill));
        Assert.Equal(["MM1", "MM2"], day.On("2026-10-09").Obliged(LiquidBond));
        Assert.Empty(day.Market.Obligations.Waivers.All);
    }

    [Fact]
    public void A_waiver_for_one_instrument_leaves_the_others_due()
    {
        day.Must(Move with { Isin = LiquidBond, Period = Days("2026-10-01", "2026-10-01") });

        Assert.Equal(Counting.NotObliged, day.Market.Obligations.CountingOf(day.Member("MM1"), day.Book(LiquidBond)));
        Assert.Contains("MM1", day.Obliged(Bond));
    }

    [Fact]
    public void A_day_can_be_waived_until_its_close()
    {
        var today = Move with { Period = Days("2026-10-01", "2026-10-02") };

        day.Refuses(Move with { Period = Days("2026-09-30", "2026-10-02") }, Reason.TooLate, "2026-10-01");
        day.At("17:29:59.999999").Must(today);
        day.At("17:30").Refuses(today, Reason.TooLate, "2026-10-02");
    }

    [Fact]
    public void A_revoked_waiver_still_covers_today()
    {
        day.Must(Move);
        day.Must(Move with { Participant = "MM2" });
        day.Must(new RevokeWaiver(2));
        day.On("2026-10-06").Must(new RevokeWaiver(1));

        Assert.Equal(["MM2"], day.At("17:30").Obliged(LiquidBond));
        Assert.Equal(["MM1", "MM2"], day.On("2026-10-07").Obliged(LiquidBond));
        day.Refuses(new RevokeWaiver(1), Reason.NotFound);
    }

    [Fact]
    public void A_waiver_needs_a_maker_a_period_and_a_reason()
    {
        day.Refuses(Move with { Participant = "NOBODY" }, Reason.UnknownParticipant);
        day.Refuses(Move with { Participant = "D1" }, Reason.InvalidValue, "not a maker");
        day.Refuses(Move with { Isin = IsinOf(9) }, Reason.UnknownInstrument);
        day.Refuses(Move with { Period = Days("2026-10-08", "2026-10-07") }, Reason.InvalidValue, "last day");
        day.Refuses(Move with { Why = "" }, Reason.InvalidValue, "reason");
    }
}
