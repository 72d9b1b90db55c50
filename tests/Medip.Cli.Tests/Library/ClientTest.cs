using Medip.Client;
using Medip.V1;

namespace Medip.Cli.Tests.Library;

/// <summary>A venue for each test, and a token that ends any wait that would otherwise be for ever.</summary>
public abstract class ClientTest : IAsyncLifetime
{
    private protected const string Bond = TestVenue.Bond;

    private protected static readonly Quantity Ten = Quantity.Millions(10);

    /// <summary>Notices silence soon. Tests that use it allow for a loaded machine being taken for a silent one.</summary>
    private protected static readonly VenueConnectionOptions Watchful =
        TestVenue.Patient with { SilenceTimeout = TimeSpan.FromSeconds(5) };

    private readonly CancellationTokenSource patience = new(2 * Streams.Patience);

    private protected TestVenue Venue { get; private set; } = null!;

    private protected CancellationToken Cancel => patience.Token;

    public async ValueTask InitializeAsync() => Venue = await TestVenue.Start();

    public async ValueTask DisposeAsync()
    {
        await patience.CancelAsync();
        await Venue.DisposeAsync();
        patience.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>Unlike the venue's own connections, it outlives a restart.</summary>
    private protected VenueConnection Connect(string who, params Uri[] addresses) => Connect(who, TestVenue.Patient, addresses);

    private protected VenueConnection Connect(string who, VenueConnectionOptions options, params Uri[] addresses) =>
        new(addresses is [] ? [Venue.Address] : addresses, Venue.SecretOf(who), options);

    private protected async Task<IList<Trade>> Trades() =>
        (await Venue.Operator.Query.ListTradesAsync(new() { FromDate = "2026-12-01" })).Trades;

    private protected async Task<ProposalState?> ProposalOf(string maker) =>
        (await Venue[maker].Query.ListProposalsAsync(new())).Proposals.SingleOrDefault();

    private protected async Task Until(Func<Task<bool>> condition)
    {
        while (!await condition())
        {
            await Task.Delay(20, Cancel);
        }
    }
}
