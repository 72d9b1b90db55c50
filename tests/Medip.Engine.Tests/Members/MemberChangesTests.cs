using Medip.Primitives;
using static Medip.Engine.Tests.Administration;
using static Medip.Engine.Tests.Cast;

namespace Medip.Engine.Tests;

public class MemberChangesTests
{
    private readonly Scenario day = new();

    [Fact]
    public void Leaving_takes_three_months_notice()
    {
        day.Refuses(new Leave("D1", Day("2026-12-31")), Reason.TooEarly, "2027-01-01", by: "D1");
        day.Must(new Leave("D1", Day("2027-01-01")), by: "D1");
        day.Refuses(new Leave("D1"), Reason.AlreadyExists, by: "D1");
    }

    [Fact]
    public void A_member_trades_to_its_last_day_and_is_then_shut_out_until_it_is_admitted_again()
    {
        day.Must(new Leave("D1", Day("2027-01-05")), by: "D1");
        day.On("2027-01-04").Trade(buyer: "D1");

        day.On("2027-01-05").Must(new AddParticipants(Participants));

        Assert.True(day.Member("D1").IsShutOut);
        Assert.Equal(Reason.NotPermitted, day.Accept("D1", Bond, Side.Buy, 10, 100).Rejection?.Reason);
        Assert.DoesNotContain("D1", day.Notices("phase").Last().To);
        day.Refuses(new CancelMemberChanges("D1"), Reason.NotPermitted, "left the market on 2027-01-05");

        day.Must(new RecordApplication(NewParticipant("D1", Role.Dealer), new(100_000_000)));
        day.Must(new Admit("D1", Day("2027-01-05")));
        day.Trade(buyer: "D1");
    }

    [Fact]
    public void Nobody_gives_notice_for_another()
    {
        day.Refuses(new Leave("D1"), Reason.NotPermitted, by: "D2");
        day.Refuses(new ResignAsMaker("MM1"), Reason.NotPermitted, by: "MM2");
        day.Refuses(new Leave("NOBODY"), Reason.UnknownParticipant);
    }

    [Fact]
    public void A_maker_that_gives_up_the_role_becomes_a_dealer_after_three_months()
    {
        day.Refuses(new ResignAsMaker("MM1", Segment.OT, Day("2026-12-31")), Reason.TooEarly, "Art. 8.1", by: "MM1");
        day.Must(new ResignAsMaker("MM1", Segment.OT), by: "MM1");

        Assert.Contains("MM1", day.On("2026-12-31").Obliged(Bond));
        Assert.Equal((Role.Dealer, Role.Maker), RolesOn("2027-01-04", "MM1"));
        Assert.DoesNotContain("MM1", day.Obliged(Bond));
        Assert.Equal(Reason.NotPermitted, day.Propose("MM1", Bond, 10, 99.40m, 99.50m, 10)?.Reason);
    }

    [Fact]
    public void It_leaves_the_segment_if_it_says_so_and_the_market_if_no_role_remains()
    {
        day.Must(new ResignAsMaker("MM1", Segment.BT, LeavesSegment: true), by: "MM1");
        day.Must(new ResignAsMaker("MM2", LeavesSegment: true), by: "MM2");
        day.Refuses(new ResignAsMaker("OTONLY", Segment.BT), Reason.OutOfOrder, by: "OTONLY");

        Assert.Equal((Role.Maker, Role.None), RolesOn("2027-01-04", "MM1"));
        Assert.Equal(MemberStatus.Left, day.Member("MM2").Status);
    }

    [Theory]
    [InlineData(100_000_000, false)]
    [InlineData(99_999_999, true)]
    public void A_maker_becomes_a_dealer_only_on_its_own_capital(long own, bool leaves)
    {
        day.Must(new RecordProof("MM1", new(own, ParentNetWorth: 900_000_000)));

        day.Must(new ResignAsMaker("MM1"), by: "MM1");

        Assert.Equal(leaves, day.On("2027-01-04").Member("MM1").IsShutOut);
    }

    [Fact]
    public void A_dealer_becomes_a_maker_from_a_later_day_once_it_has_proved_the_capital()
    {
        var promotion = new ChangeRoles("D1", Role.Maker, null);
        day.Refuses(promotion, Reason.ConditionNotMet, "proof");
        day.Must(new RecordProof("D1", new(249_999_999)));
        day.Refuses(promotion, Reason.ConditionNotMet, "250,000,000");
        day.Must(new RecordProof("D1", new(250_000_000)));
        day.Refuses(promotion with { From = Day("2026-10-01") }, Reason.TooEarly, "2026-10-02");

        day.Must(promotion);

        Assert.Equal((Role.Maker, Role.Dealer), RolesOn("2026-10-02", "D1"));
        Assert.Null(day.Propose("D1", Bond, 10, 99.40m, 99.50m, 10));
    }

    [Fact]
    public void A_change_of_roles_is_no_way_round_the_notice_or_the_combinations_allowed()
    {
        day.Refuses(new ChangeRoles("MM1", Role.Dealer, null, Day("2026-12-31")), Reason.TooEarly, "Art. 8.1");
        day.Refuses(new ChangeRoles("D1", null, Role.None, Day("2026-12-31")), Reason.TooEarly, "Art. 8.1");
        day.Refuses(new ChangeRoles("D1", Role.Adherent, null), Reason.InvalidValue, "both segments");
        day.Refuses(new ChangeRoles("D1", Role.None, Role.None), Reason.InvalidValue, "notice to leave");
        day.Refuses(new ChangeRoles("D1", Role.Dealer, null), Reason.AlreadyExists);
        day.Must(new ChangeRoles("D1", Role.Adherent, Role.Adherent));
        day.Refuses(new ChangeRoles("D1", null, Role.None), Reason.AlreadyExists, "2026-10-02");
    }

    [Fact]
    public void A_new_account_serves_the_trades_made_from_its_date()
    {
        day.Refuses(new ChangeAccount("D1", Depository.Clearstream, "7 7"), Reason.InvalidValue, "account");
        day.Refuses(new ChangeAccount("D1", Depository.Clearstream, "77", From: Day("2026-10-01")), Reason.TooEarly);
        day.Must(new ChangeAccount("D1", Depository.Clearstream, "77"));

        day.Trade(buyer: "D1");
        day.On("2026-10-02").Trade(buyer: "D1");

        Assert.Equal(
            [(Depository.Euroclear, "90001"), (Depository.Clearstream, "77")],
            day.All<TradeRegistered>().Select(trade => (trade.Buyer.Depository, trade.Buyer.Account)));
        Assert.Equal(["D1", Actor.Operators], Assert.Single(day.Notices("member_change")).To);
    }

    [Fact]
    public void What_is_called_off_does_not_happen()
    {
        day.Refuses(new CancelMemberChanges("MM1"), Reason.NotFound);
        day.Must(new Leave("MM1"));
        day.Must(new ResignAsMaker("MM1"));
        day.Must(new ChangeAccount("MM1", Depository.Clearstream, "77"));

        day.Must(new CancelMemberChanges("MM1"));

        Assert.Equal(
            (Participants[0], MemberStatus.Active), (day.On("2027-01-04").Member("MM1").Participant, day.Member("MM1").Status));
    }

    private (Role, Role) RolesOn(string date, string code)
    {
        var participant = day.On(date).Member(code).Participant;
        return (participant.OtRole, participant.BtRole);
    }
}
