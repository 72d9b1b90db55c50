using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;

namespace Medip.Cli;

/// <summary>Ends a command's help with examples of it.</summary>
internal sealed class Examples(HelpAction help) : SynchronousCommandLineAction
{
    private static readonly string[] FirstSteps = ["demo", "whoami", "watch", "buy PTOTEAOE0005 10m 93.30", "buy --help"];

    public static IReadOnlyList<string> All { get; } =
    [
        "demo",
        "demo --seconds 900 --data demo-day",
        "init --data venue --participants participants.csv --instruments instruments.csv",
        "serve --data venue --log-format text",
        "simulate commands.csv --instruments instruments.csv --participants participants.csv --out day",
        "journal verify --data venue",
        "register export --data venue --out trades.csv",
        "backup --data venue --to copy",
        "whoami --server https://a.example:7400,https://b.example:7400 --key-file desk.key",
        "prices PTOTEAOE0005 --depth",
        "watch PTOTEAOE0005 PTTESTBT0032",
        "watch --format csv",
        "tape PTOTEAOE0005",
        "preview PTOTEAOE0005 10m 93.30",
        "buy PTOTEAOE0005 10m 93.30",
        "buy PTTESTBT0032 25m -0.015 --id desk-17",
        "sell PTOTEAOE0005 2.5m 93.10",
        "propose PTOTEAOE0005 93.10 93.30 10m",
        "propose PTTESTBT0032 -0.010 -0.030 10m --offer-quantity 20m --hold",
        "withdraw PTOTEAOE0005",
        "suspend all",
        "resume all",
        "proposals --format json",
        "consents",
        "confirm 7",
        "decline 7",
        "trades --from 2026-12-01 --format csv",
        "events --follow",
        "events --after 120 --format json",
        "report bulletin --format csv",
        "market halt BT --reason \"Auction in progress\"",
        "market extend 18:00",
        "instruments list",
        "instruments add PTOTEAOE0005 --description \"OT 3% 15Jun2035\" --type OT --class benchmark "
            + "--coupon 3 --maturity 2035-06-15",
        "participants list",
        "participants add DL3 --name \"Dealer Three\" --ot-role dealer --country PT --bic TSTJPT20 "
            + "--csd euroclear --account 90010",
        "import instruments instruments.xlsx --dry-run",
        "rulebook show",
        "rulebook set consent_seconds=45 --from 2027-02-01",
        "keys issue participant \"Lisbon desk\" --participant DL1",
        "keys revoke 4",
        "connections",
        "futures calendar BCP 2027",
        "futures list BCP",
        "futures buy B327 10 0.55",
        "futures statements --data venue",
        "futures final-price INDZ26 settlement-index 131250.37",
        "futures convert positions.csv --as-of 2006-04-03 --table series.csv",
    ];

    public override bool ClearsParseErrors => true;

    public static RootCommand AddTo(RootCommand root)
    {
        var option = root.Options.OfType<HelpOption>().Single();
        option.Action = new Examples((HelpAction)option.Action!);
        return root;
    }

    public override int Invoke(ParseResult parseResult)
    {
        var code = help.Invoke(parseResult);
        var path = "";
        for (var result = parseResult.CommandResult; result.Parent is CommandResult parent; result = parent)
        {
            path = $"{result.Command.Name} {path}";
        }

        string[] examples = path.Length == 0
            ? FirstSteps
            : [.. All.Where(example => $"{example} ".StartsWith(path, StringComparison.Ordinal))];
        if (examples.Length > 0)
        {
            parseResult.Output()
                .WriteLine($"Examples:{string.Concat(examples.Select(example => $"{Environment.NewLine}  medip {example}"))}");
        }

        return code;
    }
}
