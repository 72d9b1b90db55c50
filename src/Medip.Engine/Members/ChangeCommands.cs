using Medip.Primitives;

namespace Medip.Engine;

/// <summary>Notice to leave the market (Art. 8.1), from the participant or recorded by the operator.</summary>
/// <param name="From">The first day outside the market. With none, the earliest that the notice allows.</param>
[Stored("leave")]
internal sealed record Leave(string Code, DateOnly? From = null) : MarketCommand
{
    public override Rejection? ApplyTo(Market market, Actor by) =>
        Membership.CheckActsFor(by, Code) ?? market.Members.Changes.Leave(Code, From);
}

/// <summary>Notice to give up being a maker (Art. 8.2), from the participant or recorded by the operator.</summary>
/// <param name="Segment">With none, wherever it is a maker.</param>
/// <param name="LeavesSegment">It does not want to become a dealer there.</param>
[Stored("resign_as_maker")]
internal sealed record ResignAsMaker(string Code, Segment? Segment = null, DateOnly? From = null, bool LeavesSegment = false)
    : MarketCommand
{
    public override Rejection? ApplyTo(Market market, Actor by) =>
        Membership.CheckActsFor(by, Code) ?? market.Members.Changes.Resign(this);
}

/// <param name="OtRole">With none, it stays; so does <paramref name="BtRole"/>.</param>
/// <param name="From">With none, the earliest date that the rules allow.</param>
[Stored("change_roles")]
internal sealed record ChangeRoles(string Code, Role? OtRole, Role? BtRole, DateOnly? From = null) : MarketCommand
{
    public override Rejection? ApplyTo(Market market, Actor by) => market.Members.Changes.ChangeRoles(this);
}

/// <summary>Replaces the one settlement account (Annex I) for the trades made from a date, by default tomorrow.</summary>
[Stored("change_account")]
internal sealed record ChangeAccount(
    string Code, Depository Depository, string Account, string? Bic = null, DateOnly? From = null)
    : MarketCommand
{
    public override Rejection? ApplyTo(Market market, Actor by) => market.Members.Changes.ChangeAccount(this);
}

/// <summary>Calls off a participant's departure and its changes of role and account that have not yet taken effect.</summary>
[Stored("cancel_member_changes")]
internal sealed record CancelMemberChanges(string Code) : MarketCommand
{
    public override Rejection? ApplyTo(Market market, Actor by) => market.Members.Changes.Cancel(Code);
}
