using Grpc.Core;
using Medip.Client;
using Medip.Server;
using Medip.V1;

namespace Medip.Cli;

/// <summary>The simulated participants. Each has its own key and connection, and uses only the public client.</summary>
internal sealed class Crowd(Venue venue, Uri address, DemoClock clock) : IAsyncDisposable
{
    private static readonly VenueConnectionOptions Patient = new() { SilenceTimeout = TimeSpan.FromMinutes(1) };

    private readonly CancellationTokenSource stop = new();
    private readonly List<VenueConnection> connections = [];
    private readonly List<Task> running = [];

    public async Task<VenueConnection> Connect(KeyRoles role, string? participant)
    {
        connections.Add(new(address, (await venue.IssueKey(null, role, participant, "simulated")).Secret, Patient));
        return connections[^1];
    }

    /// <summary>Returns once every maker has quoted.</summary>
    public async Task Start(CancellationToken cancel)
    {
        var fair = new FairValues(venue.View.Instruments, clock);
        var quoted = new List<Task>();
        var codes = venue.View.Participants.Select(one => one.Code);
        foreach (var code in codes.Except([SampleMarket.VisitingDealer, SampleMarket.VisitingMaker]))
        {
            var desk = await Connect(KeyRoles.Participant, code);
            var own = (await desk.Query.GetCallerAsync(new(), cancellationToken: cancel)).Participant;
            var makes = (await desk.Query.ListInstrumentsAsync(new(), cancellationToken: cancel)).Listings
                .ToLookup(listing => (listing.Segment == Segment.Bt ? own.BtRole : own.OtRole) == Role.Maker);
            if (makes.Contains(true))
            {
                var maker = new SimulatedMaker(desk, makes[true], fair, Pause(clock.Length / 300, most: 0.4));
                running.Add(Play(maker.Run));
                quoted.Add(Task.WhenAny(maker.Quoted, running[^1]).Unwrap());
            }

            if (makes.Contains(false))
            {
                var pause = Pause(clock.Length / 60, most: 4) * (makes.Contains(true) ? 2 : 1);
                running.Add(Play(new SimulatedDealer(desk, makes[false], pause).Run));
            }
        }

        await Task.WhenAll(quoted).WaitAsync(cancel);
    }

    public async ValueTask DisposeAsync()
    {
        await stop.CancelAsync();
        await Task.WhenAll(running);
        connections.ForEach(connection => connection.Dispose());
        stop.Dispose();
    }

    private static TimeSpan Pause(TimeSpan share, double most) =>
        TimeSpan.FromSeconds(Math.Clamp(share.TotalSeconds, 0.05, most));

    private async Task Play(Func<CancellationToken, Task> part)
    {
        try
        {
            await part(stop.Token);
        }
        catch (Exception left) when (left is OperationCanceledException or VenueException or RpcException)
        {
            // The day is over, or the visiting operator has revoked its key.
        }
    }
}
