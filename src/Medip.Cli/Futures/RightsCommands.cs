using System.CommandLine;
using Medip.Files;
using Medip.V1;
using static Medip.Cli.FuturesCommands;

namespace Medip.Cli;

internal static class RightsCommands
{
    private static readonly Option<string> Effective =
        Arguments.Option("--effective", "DATE", "The first day on which the share trades without the right", required: true);

    private static readonly Option<string> Subscription =
        Arguments.Option("--subscription-price", "PRICE", "Of each new share", required: true);
    private static readonly Option<string> NewShares =
        Arguments.Option("--new-shares", "NUMBER", "For each share held", required: true);
    private static readonly Option<string> CumPrice =
        Arguments.Option("--cum-price", "PRICE", "The share's close on the trading day before");

    public static Command Build() => Group(
        "rights",
        "Adjust a share future for a rights issue.",
        [
            RemoteCommand.Build("preview", "Show what a rights issue would do, and change nothing.", Terms(), Preview),
            FuturesOperatorCommands.Doing(
                "announce", "Give members notice. Give it again to add the cum-rights price.", Terms(), (futures, call) =>
                futures.AnnounceRightsIssueAsync(new() { Contract = call.Contract(), Issue = IssueOf(call) })),
            FuturesOperatorCommands.Doing(
                "withdraw", "Take back a rights issue that has not been applied.", [ContractId], (futures, call) =>
                futures.WithdrawRightsIssueAsync(new() { Contract = call.Contract() })),
        ]);

    private static Symbol[] Terms() => [ContractId, Effective, Subscription, NewShares, CumPrice];

    private static RightsIssue IssueOf(RemoteCall call) =>
        new()
        {
            EffectiveDate = call[Effective],
            SubscriptionPrice = call[Subscription],
            NewShares = call[NewShares],
            CumPrice = call[CumPrice],
        };

    private static async Task Preview(RemoteCall call)
    {
        var preview = await call.Venue.Futures.PreviewRightsIssueAsync(
            new() { Contract = call.Contract(), Issue = IssueOf(call) }, call.Options);
        call.Show(Report.Of(preview.Months)
            .Text("month", month => month.Month)
            .Figure("right_value", _ => preview.RightValue)
            .Figure("ratio", _ => preview.Ratio)
            .Figure("old_size", month => month.OldSize)
            .Figure("new_size", month => month.NewSize)
            .Figure("old_price", month => month.OldPrice)
            .Figure("new_price", month => month.NewPrice)
            .Build());
    }
}
