using System.Collections.Immutable;
using Medip.Futures;

namespace Medip.Server;

/// <summary>
/// The futures market as of the last durable command, for any thread. Only the latest state is kept, so nothing queues.
/// </summary>
internal sealed class FuturesBoard
{
    private readonly Signal changed = new();
    private volatile Shown shown = new(0, []);

    public ImmutableArray<ContractView> Contracts => shown.Contracts;

    public Task NextChange => changed.Next;

    /// <summary>On the ring's thread. One comparison, unless the futures market has changed.</summary>
    public void Apply(FuturesMarket market)
    {
        if (shown.Revision != market.Revision)
        {
            shown = new(market.Revision, market.View());
            changed.Raise();
        }
    }

    private sealed record Shown(long Revision, ImmutableArray<ContractView> Contracts);
}
