using Medip.Primitives;

namespace Medip.Server;

/// <summary>A command about the venue itself, not about one of its markets.</summary>
internal abstract record VenueCommand : Command
{
    public abstract Rejection? ApplyTo(VenueState state);
}

/// <summary>A maker's stream ended, so what was entered through it is suspended.</summary>
[Stored("disconnect")]
internal sealed record Disconnect(string Participant, int Session) : VenueCommand
{
    public override Rejection? ApplyTo(VenueState state)
    {
        state.Market.Proposals.Disconnect(state.Market.Members.Find(Participant)!, Session);
        return null;
    }
}
