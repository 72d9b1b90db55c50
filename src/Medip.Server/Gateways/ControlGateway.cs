using Grpc.Core;
using Medip.Engine;

namespace Medip.Server;

[Allow(KeyRoles.Participant | KeyRoles.Operator)]
internal sealed class ControlGateway(Venue venue) : V1.ControlService.ControlServiceBase
{
    [Allow(KeyRoles.Operator)]
    public override async Task<V1.SetLimitsResponse> SetLimits(V1.SetLimitsRequest request, ServerCallContext context)
    {
        var asked = Fields.Required("limits", request.Limits);
        var limits = new TradingLimits(
            Fields.OptionalDecimal("lowest", asked.Lowest),
            Fields.OptionalDecimal("highest", asked.Highest),
            asked.MaxQuantity == 0 ? null : asked.MaxQuantity);
        await venue.Execute(context.Caller(), new SetLimits(Fields.Required("isin", asked.Isin), limits));
        return new();
    }

    [Allow(KeyRoles.AllButIssuer)]
    public override async Task<V1.ListLimitsResponse> ListLimits(V1.ListLimitsRequest request, ServerCallContext context)
    {
        var inForce = await venue.Ask(context.Caller(), state => state.Market.Limits.InForce);
        var visible = from entry in inForce
                      let segment = venue.View.Find(entry.Key)!.Instrument.Segment
                      where context.Caller().Sees(segment)
                      select ToWire(entry.Key, entry.Value, isYield: segment == Segment.BT);
        return new() { Limits = { visible } };
    }

    // A runaway program has used up its participant's allowance and filled the ring, and neither may hold this back.
    [Allow(KeyRoles.Participant | KeyRoles.Operator, Cost = 0)]
    public override async Task<V1.EngageKillSwitchResponse> EngageKillSwitch(
        V1.EngageKillSwitchRequest request, ServerCallContext context)
    {
        var engage = new EngageKillSwitch(Subject(request.Participant, context), Fields.OptionalProse("reason", request.Reason));
        var engaged = await venue.Execute(context.Caller(), engage, state => state.Market.KillSwitches.Engaged, urgent: true);
        return new() { Switches = { ToWire(engaged, engage.Participant) } };
    }

    // Each flick of a switch revisits every book, so a program must not be able to do it by the thousand.
    [Allow(KeyRoles.Participant | KeyRoles.Operator, Cost = 100 * Limits.QueryCost)]
    public override async Task<V1.LiftKillSwitchResponse> LiftKillSwitch(
        V1.LiftKillSwitchRequest request, ServerCallContext context)
    {
        var lift = new LiftKillSwitch(Subject(request.Participant, context), request.Both);
        var engaged = await venue.Execute(context.Caller(), lift, state => state.Market.KillSwitches.Engaged);
        return new() { Switches = { ToWire(engaged, lift.Participant) } };
    }

    [Allow(KeyRoles.AllButIssuer)]
    public override async Task<V1.ListKillSwitchesResponse> ListKillSwitches(
        V1.ListKillSwitchesRequest request, ServerCallContext context)
    {
        var engaged = await venue.Ask(context.Caller(), state => state.Market.KillSwitches.Engaged);
        return new() { Switches = { ToWire(engaged, context.Caller().Key.Participant) } };
    }

    private static string Subject(string asked, ServerCallContext context) =>
        Fields.OptionalCode(asked) ?? context.Caller().Key.Participant
        ?? throw new RejectedException(Fields.Missing("participant"));

    private static V1.InstrumentLimits ToWire(string isin, TradingLimits limits, bool isYield) => new()
    {
        Isin = isin,
        Lowest = limits.Lowest is { } lowest ? Quotes.Text(lowest, isYield) : "",
        Highest = limits.Highest is { } highest ? Quotes.Text(highest, isYield) : "",
        MaxQuantity = limits.MaxQuantity ?? 0,
    };

    private static IEnumerable<V1.KillSwitch> ToWire(IEnumerable<KillSwitch> engaged, string? participant) =>
        engaged.Where(on => participant is null || on.Participant == participant).Select(on => new V1.KillSwitch
        {
            Participant = on.Participant,
            Own = on.IsOwn,
            EngagedBy = on.By,
            Engaged = on.Since.ToWire(),
            Reason = on.Why,
        });
}
