using System.Globalization;
using Grpc.Core;
using Medip.PostTrade;
using Medip.Primitives;
using Medip.V1;

namespace Medip.Server;

/// <summary>
/// Serves private streams from the register, so that catching up and following are the same code, and need no memory.
/// </summary>
internal sealed class PrivateStreamGateway(Venue venue) : PrivateStreamService.PrivateStreamServiceBase
{
    private const int PageSize = 200;

    [Allow(KeyRoles.AllButIssuer)]
    public override async Task StreamEvents(
        StreamEventsRequest request, IServerStreamWriter<StreamEventsResponse> responseStream, ServerCallContext context)
    {
        var (recipient, stream) = (context.Caller().Key.Participant ?? Actor.Operators, context.Stream());
        var register = await venue.PostTrade.Registered(stream.Ending);
        var last = register.LastSequence(recipient);
        var position = request switch
        {
            { HasAfter: true } => request.After <= (ulong)last
                ? (long)request.After
                : throw new RpcException(
                    new(StatusCode.OutOfRange, $"Your stream ends at {last}, so there is no position {request.After}.")),
            { Start: StreamStart.Now } => last,
            _ => register.LastSequenceBefore(recipient, venue.View.Date),
        };
        await context.WriteResponseHeadersAsync(new() { { "medip-after", position.ToString(CultureInfo.InvariantCulture) } });

        while (true)
        {
            var next = venue.PostTrade.NextEvent(recipient);
            var page = register.Feed(recipient, position, PageSize);
            foreach (var entry in page)
            {
                stream.Ending.ThrowIfCancellationRequested();
                await stream.Send(
                    responseStream, entry.ToWire(recipient, venue.View),
                    "Ask again for the events after the last that you dealt with.");
                position = entry.Sequence;
            }

            await (page.Count == PageSize ? Task.CompletedTask : next.WaitAsync(stream.Ending));
        }
    }
}
