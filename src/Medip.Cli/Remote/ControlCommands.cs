using System.CommandLine;
using Medip.Files;
using Medip.V1;

namespace Medip.Cli;

/// <summary>Collars, maximum quantities and kill switches.</summary>
internal static class ControlCommands
{
    public static Command Limits()
    {
        var isin = Inputs.Isin;
        var lowest = Arguments.Option("--lowest", "PER_CENT", "The lowest clean price or, for a bill, yield");
        var highest = Arguments.Option("--highest", "PER_CENT", "The highest clean price or, for a bill, yield");
        var most = Inputs.Euros("--max-quantity", "The most for an acceptance, or a side of a proposal");
        return new("limits", "See and set the price collars and maximum quantities.")
        {
            RemoteCommand.Build("list", "List the limits in force.", [], ShowLimits),
            RemoteCommand.Build("set", "Replace the limits. One left out is off.", [isin, lowest, highest, most], call =>
            {
                var quantity = call.Parsed.GetValue(most);
                var limits = new InstrumentLimits { Lowest = call[lowest], Highest = call[highest], MaxQuantity = quantity };
                return limits.Equals(new())
                    ? throw new CommandException(ExitCode.BadInput, "Give --lowest, --highest or --max-quantity, or use 'clear'.")
                    : Set(call, call[isin], limits);
            }),
            RemoteCommand.Build("clear", "Turn all an instrument's limits off.", [isin], call => Set(call, call[isin], new())),
        };
    }

    public static Command KillSwitch()
    {
        var code = new Argument<string>("PARTICIPANT") { Description = "For an operator", Arity = ArgumentArity.ZeroOrOne };
        var reason = Arguments.Option("--reason", "TEXT", "Told to the participant and the operators");
        var both = Arguments.Flag("--both", "Lift the participant's own switch too (operator)");
        return new("kill-switch", "Withdraw all a participant's proposals, and block its entry.")
        {
            ShowingSwitches("list", "List the switches that are on.", [], async call =>
                (await call.Venue.Control.ListKillSwitchesAsync(new(), call.Options)).Switches),
            ShowingSwitches("engage", "Turn your switch on.", [code, reason], async call =>
            {
                var request = new EngageKillSwitchRequest { Participant = call.Upper(code), Reason = call[reason] };
                return (await call.Venue.Control.EngageKillSwitchAsync(request, call.Options)).Switches;
            }),
            ShowingSwitches("lift", "Turn your switch off, and list any that is still on.", [code, both], async call =>
            {
                var request = new LiftKillSwitchRequest { Participant = call.Upper(code), Both = call.Parsed.GetValue(both) };
                return (await call.Venue.Control.LiftKillSwitchAsync(request, call.Options)).Switches;
            }),
        };
    }

    private static async Task Set(RemoteCall call, string isin, InstrumentLimits limits)
    {
        limits.Isin = isin.ToUpperInvariant();
        await call.Venue.Control.SetLimitsAsync(new() { Limits = limits }, call.Options);
        await ShowLimits(call);
    }

    private static async Task ShowLimits(RemoteCall call) => call.Show(Report
        .Of((await call.Venue.Control.ListLimitsAsync(new(), call.Options)).Limits)
        .Text("isin", limits => limits.Isin)
        .Figure("lowest", limits => limits.Lowest)
        .Figure("highest", limits => limits.Highest)
        .Figure("max_quantity", limits => limits.MaxQuantity == 0 ? null : limits.MaxQuantity)
        .Build());

    private static Command ShowingSwitches(
        string name, string description, Symbol[] symbols, Func<RemoteCall, Task<IEnumerable<KillSwitch>>> run) =>
        RemoteCommand.Build(name, description, symbols, async call => call.Show(Report.Of(await run(call))
            .Text("participant", on => on.Participant)
            .Text("switch", on => on.Own ? "own" : "operator")
            .Text("engaged_by", on => on.EngagedBy)
            .Text("engaged", on => on.Engaged.Wall())
            .Text("reason", on => on.Reason)
            .Build()));
}
