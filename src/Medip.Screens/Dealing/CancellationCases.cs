using Medip.Client;
using Medip.V1;

namespace Medip.Screens;

internal static class CancellationCases
{
    public static async Task<ListCancellationsResponse> AllCancellations(this VenueConnection venue)
    {
        var all = await venue.Cancellation.ListCancellationsAsync(new());
        while (all.More)
        {
            var page = await venue.Cancellation.ListCancellationsAsync(new() { AfterTradeId = all.Cancellations[^1].TradeId });
            all.Cancellations.Add(page.Cancellations);
            all.More = page.More;
        }

        return all;
    }

    /// <summary>The next step is this user's.</summary>
    public static bool Awaits(this CancellationCase open, Desk desk) => open.Stage switch
    {
        CancellationStage.AwaitingCounterparty => desk.IsParticipant && open.Requester != desk.Code,
        CancellationStage.AwaitingCommittee => desk.IsOperator,
        CancellationStage.Polling => desk.IsOperator && open.Poll.Members.Any(member => member.Overdue),
        _ => false,
    };
}
