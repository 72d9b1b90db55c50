using System.CommandLine;
using Medip.Files;
using Medip.V1;

namespace Medip.Cli;

/// <summary>The day: its phase, its hours and its halts.</summary>
internal static class MarketCommands
{
    public static Command Build()
    {
        var phase = Arguments.Argument("PHASE", "closed, pre-market, preliminary or open");
        var time = Arguments.Argument("TIME", "Central European time, such as 09:30");
        var scope = Arguments.Argument("SCOPE", "An ISIN, a segment (OT or BT), or 'all'");
        var reason = Arguments.Option("--reason", "TEXT", "Announced with the halt");
        return new("market", "See the phase, and move or halt the market.")
        {
            ShowingStatus("status", "Show the date, the phase and the halts.", [], async call =>
                (await call.Venue.Query.GetStatusAsync(new(), cancellationToken: call.Cancel)).Status),
            ShowingStatus(
                "phase",
                "Hold the market in a phase until midnight. Closing issues the settlement instructions.",
                [phase],
                async call =>
                    (await call.Venue.Admin.MovePhaseAsync(
                        new() { Phase = WireText.Choice<Phase>("phase", call[phase]) },
                        cancellationToken: call.Cancel)).Status),
            ShowingStatus("schedule", "Return the market to its schedule.", [], async call =>
                (await call.Venue.Admin.FollowScheduleAsync(new(), cancellationToken: call.Cancel)).Status),
            ShowingStatus("delay", "Start today's open phase later.", [time], async call =>
                (await call.Venue.Admin.DelayStartAsync(new() { OpenTime = call[time] }, cancellationToken: call.Cancel)).Status),
            ShowingStatus("extend", "Close later today.", [time], async call =>
                (await call.Venue.Admin.ExtendCloseAsync(
                    new() { CloseTime = call[time] }, cancellationToken: call.Cancel)).Status),
            ShowingStatus("halt", "Stop trading, and withdraw the proposals covered.", [scope, reason], async call =>
                (await call.Venue.Admin.HaltAsync(
                    new() { Scope = ScopeOf(call[scope]), Reason = call[reason] }, cancellationToken: call.Cancel)).Status),
            ShowingStatus("unhalt", "Lift a halt.", [scope], async call =>
                (await call.Venue.Admin.UnhaltAsync(
                    new() { Scope = ScopeOf(call[scope]) }, cancellationToken: call.Cancel)).Status),
        };
    }

    private static Command ShowingStatus(
        string name, string description, Symbol[] symbols, Func<RemoteCall, Task<MarketStatus>> run) =>
        RemoteCommand.Build(name, description, symbols, async call => call.Show(Report.Of([await run(call)])
            .Text("time", status => status.Time.Wall())
            .Text("phase", status => status.Phase.Word())
            .Text("next_change", status => status.NextChange.Wall())
            .Flag("held", status => status.Held)
            .Flag("trading_day", status => status.TradingDay)
            .Text("halts", status => string.Join(
                ' ', status.Halts.Select(halt => halt.Market ? "all" : halt.Segment.Word()?.ToUpperInvariant() ?? halt.Isin)))
            .Build()));

    private static HaltScope ScopeOf(string text) => text.ToUpperInvariant() switch
    {
        "ALL" => new() { Market = true },
        "OT" => new() { Segment = Segment.Ot },
        "BT" => new() { Segment = Segment.Bt },
        var isin => new() { Isin = isin },
    };
}
