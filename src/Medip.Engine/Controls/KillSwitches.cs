using System.Collections.Immutable;
using Medip.Primitives;

namespace Medip.Engine;

/// <summary>A switch that is on. A participant has two, its own and the operator's, and either blocks it.</summary>
internal sealed record KillSwitch(string Participant, bool IsOwn, string By, Instant Since, string Why);

/// <summary>Withdraws all of a participant's proposals, and blocks its proposals and acceptances.</summary>
[Stored("engage_kill_switch")]
internal sealed record EngageKillSwitch(string Participant, string Why = "") : MarketCommand
{
    public override Rejection? ApplyTo(Market market, Actor by) => market.KillSwitches.Engage(by, Participant, Why);
}

/// <param name="Both">The operator lifts the participant's own switch too.</param>
[Stored("lift_kill_switch")]
internal sealed record LiftKillSwitch(string Participant, bool Both = false) : MarketCommand
{
    public override Rejection? ApplyTo(Market market, Actor by) => market.KillSwitches.Lift(by, Participant, Both);
}

/// <summary>Each stays on, overnight too, until it is lifted, and reaches trading as <see cref="Member.Barred"/>.</summary>
internal sealed class KillSwitches(Market market)
{
    public ImmutableArray<KillSwitch> Engaged { get; set; } = [];

    public Rejection? Over(Member member) =>
        Find(member.Code, own: false) is not null ? new(Reason.Blocked, "The operator's kill switch blocks you.")
        : Find(member.Code, own: true) is not null ? new(Reason.Blocked, "Your kill switch is on. Lift it to trade again.")
        : null;

    public Rejection? Engage(Actor by, string participant, string why)
    {
        var rejection = why.Length > 0 && Text.Problem("reason", why, Text.MessageLength) is { } problem
            ? new(Reason.InvalidValue, problem)
            : Check(by, participant);
        if (rejection is null && Find(participant, by.IsParticipant) is null)
        {
            var engaged = new KillSwitch(participant, by.IsParticipant, by.Name, market.Now, why);
            Engaged = Engaged.Add(engaged);
            Tell(engaged, "kill_switch_engaged", $"is on: its proposals are withdrawn and it can enter nothing. {why}".TrimEnd());
            market.Refresh();
        }

        return rejection;
    }

    public Rejection? Lift(Actor by, string participant, bool both)
    {
        if (Check(by, participant) is { } rejection)
        {
            return rejection;
        }

        var on = Engaged.RemoveAll(engaged => engaged.Participant != participant);
        if (on.IsEmpty)
        {
            return null;
        }

        var lifted = on.RemoveAll(engaged => engaged.IsOwn != by.IsParticipant && (by.IsParticipant || !both));
        if (lifted.IsEmpty)
        {
            return new(Reason.NotPermitted, by.IsParticipant
                ? "The operator engaged this kill switch, and only the operator lifts it."
                : $"{participant} engaged this kill switch itself. To overrule it, lift both switches.");
        }

        Engaged = Engaged.RemoveRange(lifted);
        var other = on.Length > lifted.Length ? " The other is still on." : "";
        foreach (var off in lifted)
        {
            Tell(off, "kill_switch_lifted", $"is lifted by {by.Name}.{other}");
        }

        market.Refresh();
        return null;
    }

    private KillSwitch? Find(string participant, bool own) =>
        Engaged.FirstOrDefault(engaged => engaged.Participant == participant && engaged.IsOwn == own);

    private Rejection? Check(Actor by, string participant) =>
        by.IsParticipant && by.Name != participant ? new(Reason.NotPermitted, "A participant works only its own kill switch.")
        : market.Members.Find(participant) is null ? new(Reason.UnknownParticipant, "No participant has that code.")
        : null;

    private void Tell(KillSwitch about, string topic, string text) => market.Record(new Notice(
        [about.Participant, Actor.Operators],
        topic,
        about.IsOwn ? $"{about.Participant}'s own kill switch {text}" : $"The operator's switch on {about.Participant} {text}"));
}
