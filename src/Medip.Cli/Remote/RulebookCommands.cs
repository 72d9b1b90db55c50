using System.CommandLine;
using Medip.Files;
using Medip.V1;

namespace Medip.Cli;

/// <summary>The rulebook's settings, and the changes that are announced.</summary>
internal static class RulebookCommands
{
    public static Option<string> From { get; } =
        Arguments.Option("--from", "DATE", "The day from which a rulebook change applies, as YYYY-MM-DD [default: at once]");

    public static Option<bool> WaiveNotice { get; } =
        Arguments.Flag("--waive-notice", "Set aside the notice that a rulebook change needs");

    public static Command Build() => new("rulebook", "See and change the rulebook's settings.")
    {
        RemoteCommand.Build("show", "Show each setting, with the changes that are announced.", [], async call =>
        {
            var rulebook = await call.Venue.Query.GetRulebookAsync(new(), call.Options);
            call.Show(Report.Of(rulebook.Settings)
                .Text("name", setting => setting.Name)
                .Text("value", setting => setting.Value)
                .Text("announced", setting => string.Join("; ", rulebook.Pending
                    .Where(change => change.Settings.ContainsKey(setting.Name))
                    .Select(change => $"{change.Settings[setting.Name]} from {change.EffectiveDate}")))
                .Text("meaning", setting => setting.Meaning)
                .Build());
        }),
        Set(),
    };

    private static Command Set()
    {
        var settings = new Argument<string[]>("NAME=VALUE")
        {
            Description = "The settings to change together",
            Arity = ArgumentArity.OneOrMore,
        };
        return RemoteCommand.Build("set", "Change settings (operator).", [settings, From, WaiveNotice], async call =>
        {
            var change = new RulebookChange { EffectiveDate = call[From] };
            foreach (var setting in call.Parsed.GetRequiredValue(settings))
            {
                if (setting.Split('=', 2) is not [var name, var value] || !change.Settings.TryAdd(name, value))
                {
                    throw new CommandException(
                        ExitCode.BadInput, "Give each setting once, as NAME=VALUE. 'medip rulebook show' lists them.");
                }
            }

            await call.Venue.Admin.ChangeRulebookAsync(
                new() { Change = change, WaiveNotice = call.Parsed.GetValue(WaiveNotice) }, call.Options);
            call.Say(call[From].Length == 0 ? "The rulebook is changed." : $"The change is announced for {call[From]}.");
        });
    }
}
