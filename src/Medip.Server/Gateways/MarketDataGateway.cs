using Grpc.Core;
using Medip.Primitives;
using Medip.V1;
using Segment = Medip.Engine.Segment;

namespace Medip.Server;

internal sealed class MarketDataGateway(Venue venue) : MarketDataService.MarketDataServiceBase
{
    private const int DefaultIntervalMs = 10;
    private const int LongestIntervalMs = 60_000;
    private static readonly TimeSpan KeepAlive = TimeSpan.FromSeconds(1);

    [Allow(KeyRoles.AllButIssuer)]
    public override async Task Subscribe(
        SubscribeRequest request, IServerStreamWriter<SubscribeResponse> responseStream, ServerCallContext context)
    {
        if (request.IntervalMs is < 0 or > LongestIntervalMs)
        {
            throw new RejectedException(Reason.OutOfRange, $"The interval_ms must be from 0 to {LongestIntervalMs}.");
        }

        var (caller, stream) = (context.Caller(), context.Stream());
        var interval = TimeSpan.FromMilliseconds(request.IntervalMs == 0 ? DefaultIntervalMs : request.IntervalMs);
        var wanted = request.Isins.Select(isin => venue.View.Visible(isin, caller).Number).ToHashSet();
        var sent = new Dictionary<int, InstrumentPrices>();
        (bool Bonds, bool Bills)? segments = null;
        VenueView? shown = null;
        var lastSent = 0L;
        while (true)
        {
            var next = venue.Prices.NextChange;
            var (view, boards) = venue.Prices.Read();
            caller = view.Callers.Find(caller.Key.Id) ?? caller;
            var (now, visible) = (venue.Now, (caller.Sees(Segment.OT), caller.Sees(Segment.BT)));
            var update = new SubscribeResponse { Snapshot = segments != visible, Status = view.Status(caller, now) };
            segments = visible;
            foreach (var listed in view.Instruments)
            {
                if ((wanted.Count == 0 || wanted.Contains(listed.Number)) && caller.Sees(listed.Instrument.Segment)
                    && boards[listed.Number].Prices(now) is var prices
                    && (update.Snapshot || !ReferenceEquals(prices, sent.GetValueOrDefault(listed.Number))))
                {
                    update.Instruments.Add(sent[listed.Number] = prices);
                }
            }

            // Even a keep-alive says that the prices are live.
            stream.Ending.ThrowIfCancellationRequested();
            venue.RequirePrimary();
            var quiet = TimeSpan.FromMilliseconds(Environment.TickCount64 - lastSent);
            if (update.Snapshot || update.Instruments.Count > 0 || view != shown || quiet >= KeepAlive)
            {
                await stream.Send(responseStream, update, "Subscribe again for a new snapshot.");
                (shown, lastSent, quiet) = (view, Environment.TickCount64, TimeSpan.Zero);
                await Task.Delay(interval, stream.Ending);
            }
            else if (next.IsCompleted)
            {
                // Others' instruments are busy; looking at every change would cost more than sending.
                await Task.Delay(TimeSpan.FromMilliseconds(1), stream.Ending);
            }

            await next.WaitAsync(KeepAlive - quiet, stream.Ending).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }
}
