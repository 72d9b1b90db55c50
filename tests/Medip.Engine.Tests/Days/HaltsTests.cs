using Medip.Primitives;
using static Medip.Engine.Tests.Cast;

namespace Medip.Engine.Tests;

public class HaltsTests
{
    private readonly Scenario day = new();

    [Theory]
    [InlineData(Bond, null, "halted open open")]
    [InlineData(null, Segment.OT, "halted halted open")]
    [InlineData(null, Segment.BT, "open open halted")]
    [InlineData(null, null, "halted halted halted")]
    internal void A_halt_withdraws_and_refuses_what_it_covers(string? isin, Segment? segment, string expected)
    {
        string[] isins = [Bond, OtherBond, Bill];
        Assert.All(isins, each => Assert.Null(Propose(each)));

        day.Must(new Halt(new(isin, segment)));

        foreach (var (each, halted) in isins.Zip(expected.Split(' ').Select(word => word == "halted")))
        {
            Assert.Equal(halted ? ProposalStatus.None : ProposalStatus.Live, day.StatusOf("MM1", each));
            Assert.Equal(halted ? Reason.Halted : null, Propose(each)?.Reason);
            Assert.Equal(halted ? Reason.Halted : null, day.Accept("D1", each, Side.Buy, 10, 50).Rejection?.Reason);
        }
    }

    [Fact]
    public void A_halt_lasts_overnight_until_it_is_lifted_with_its_own_scope()
    {
        day.Must(new Halt(new(Bond)));
        day.Must(new Halt(new()));

        day.At("2026-10-02 09:00").Reload().Must(new Unhalt(new()));
        Assert.Equal((Reason.Halted, null), (Propose(Bond)?.Reason, Propose(OtherBond)?.Reason));
        day.Must(new Unhalt(new(Bond)));
        Assert.Null(Propose(Bond));
    }

    [Fact]
    public void A_halt_is_announced_once_and_to_its_segment()
    {
        day.Must(new Halt(new(Bill)));
        day.Must(new Halt(new(Bill)));

        var notice = Assert.Single(day.Notices("halt"));
        Assert.Contains("BTONLY", notice.To);
        Assert.DoesNotContain("OTONLY", notice.To);
    }

    [Fact]
    public void An_unknown_instrument_cannot_be_halted()
    {
        Assert.Equal(Reason.UnknownInstrument, day.Execute(new Halt(new(IsinOf(9))))?.Reason);
        Assert.Empty(day.Facts);
    }

    private Rejection? Propose(string isin) => day.Propose("MM1", isin, 10, isin == Bill ? 3 : 99, isin == Bill ? 2 : 100, 10);
}
