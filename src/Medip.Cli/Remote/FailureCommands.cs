using System.CommandLine;
using System.Globalization;
using Google.Protobuf.WellKnownTypes;
using Medip.Files;
using Medip.Primitives;
using Medip.V1;

namespace Medip.Cli;

/// <summary>Major failures, and the cancellation of their trades (Annex O).</summary>
internal static class FailureCommands
{
    private const string When = "market time, such as 10:15:30 today or 2027-04-15T10:15";

    private static readonly Argument<int> Failure = new("FAILURE") { Description = "The failure's number" };

    public static Command Build() => new("failure", "Declare a major failure, and cancel the trades that it affected.")
    {
        Declare(),
        End(),
        Preview(),
        Confirm(),
        RemoteCommand.Build("list", "List the failures.", [], async call =>
            Show(call, (await call.Venue.MajorFailure.ListMajorFailuresAsync(new(), call.Options)).Failures)),
    };

    private static Command Declare()
    {
        var reason = Arguments.Argument("REASON", "What failed");
        var start = Arguments.Option("--start", "TIME", $"When it began, in {When} [default: now]");
        var end = Arguments.Option("--end", "TIME", "When it ended, if it has");
        return RemoteCommand.Build("declare", "Tell everyone that a major failure began.", [reason, start, end], async call =>
        {
            var request = new DeclareMajorFailureRequest
            {
                Reason = call[reason],
                StartTime = await Moment(call, start),
                EndTime = await Moment(call, end),
            };
            Show(call, (await call.Venue.MajorFailure.DeclareMajorFailureAsync(request, call.Options)).Failure);
        });
    }

    private static Command End()
    {
        var at = Arguments.Option("--at", "TIME", $"When it ended, in {When} [default: now]");
        return RemoteCommand.Build("end", "Tell everyone that it is over.", [Failure, at], async call =>
        {
            var end = await Moment(call, at);
            var request = new EndMajorFailureRequest { FailureId = call.Parsed.GetValue(Failure), EndTime = end };
            Show(call, (await call.Venue.MajorFailure.EndMajorFailureAsync(request, call.Options)).Failure);
        });
    }

    private static Command Preview()
    {
        var add = Trades("--add", "Trades outside the period to cancel as well");
        var except = Trades("--except", "Trades of the period that are to stand");
        var automatic = Arguments.Flag("--automatic-only", "Take only the matches between two proposals, as after a breakdown");
        return RemoteCommand.Build("preview", "Choose the trades to cancel.", [Failure, add, except, automatic], async call =>
        {
            var request = new PreviewMajorFailureRequest
            {
                FailureId = call.Parsed.GetValue(Failure),
                AutomaticMatchesOnly = call.Parsed.GetValue(automatic),
                AddTradeIds = { call.Parsed.GetValue(add) ?? [] },
                ExceptTradeIds = { call.Parsed.GetValue(except) ?? [] },
            };
            var preview = await call.Venue.MajorFailure.PreviewMajorFailureAsync(request, call.Options);
            call.Show(Report.Of(preview.Trades)
                .Figure("trade_id", trade => trade.TradeId)
                .Text("time", trade => trade.Time.Wall())
                .Text("isin", trade => trade.Isin)
                .Text("buyer", trade => trade.Buyer)
                .Text("seller", trade => trade.Seller)
                .Figure("quantity", trade => trade.Quantity)
                .Figure("price", trade => trade.Price)
                .Figure("amount", trade => trade.Amount)
                .Text("settlement_state", trade => trade.SettlementState.Word())
                .Figure("preview_id", _ => preview.PreviewId)
                .Build());
            call.Say(preview.Trades.Count == 0
                ? "No standing trade is affected."
                : $"To cancel these trades, run: medip failure confirm {request.FailureId} {preview.PreviewId}");
            if (preview.More)
            {
                call.Say("More trades are affected than one preview holds. Preview again after confirming.");
            }
        });
    }

    private static Command Confirm()
    {
        var preview = new Argument<int>("PREVIEW") { Description = "The number that the preview gave" };
        return RemoteCommand.Build("confirm", "Cancel exactly the trades of a preview.", [Failure, preview], async call =>
        {
            var request = new ConfirmMajorFailureRequest
            {
                FailureId = call.Parsed.GetValue(Failure),
                PreviewId = call.Parsed.GetValue(preview),
            };
            Show(call, (await call.Venue.MajorFailure.ConfirmMajorFailureAsync(request, call.Options)).Failure);
        });
    }

    private static Option<long[]> Trades(string name, string description) =>
        new(name) { Description = description, HelpName = "TRADE...", AllowMultipleArgumentsPerToken = true };

    private static async Task<Timestamp?> Moment(RemoteCall call, Option<string> option)
    {
        var (text, invariant) = (call[option].Replace(' ', 'T'), CultureInfo.InvariantCulture);
        if (text.Length == 0)
        {
            return null;
        }

        if (!text.Contains('T', StringComparison.Ordinal))
        {
            text = $"{(await call.Venue.Query.GetStatusAsync(new(), call.Options)).Status.Date}T{text}";
        }

        string[] forms = ["yyyy-MM-dd'T'H:mmK", "yyyy-MM-dd'T'H:mm:ss.FFFFFFK"];
        return DateTime.TryParseExact(text, forms, invariant, DateTimeStyles.AdjustToUniversal, out var time)
            && time.Year is > 1970 and < 2200
            ? Timestamp.FromDateTimeOffset(time.Kind == DateTimeKind.Utc ? time : MarketTime.At(time).Utc)
            : throw new CommandException(ExitCode.BadInput, $"{option.Name} takes {When}.");
    }

    private static void Show(RemoteCall call, params IEnumerable<MajorFailure> failures) => call.Show(Report.Of(failures)
        .Figure("failure_id", failure => failure.FailureId)
        .Text("start", failure => failure.StartTime.Wall())
        .Text("end", failure => failure.EndTime.Wall())
        .Figure("preview_id", failure => failure.PreviewId)
        .Figure("previewed_trades", failure => failure.PreviewedTradeIds.Count)
        .Figure("cancelled_trades", failure => failure.CancelledTrades)
        .Text("declared_by", failure => failure.DeclaredBy)
        .Text("reason", failure => failure.Reason)
        .Build());
}
