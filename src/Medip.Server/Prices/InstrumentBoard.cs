using Medip.Engine;
using Medip.Primitives;

namespace Medip.Server;

/// <summary>
/// One instrument's public state. The ring's thread writes it under <paramref name="gate"/>; readers copy it out.
/// </summary>
internal sealed class InstrumentBoard(Lock gate)
{
    private readonly Lock building = new();
    private readonly Depth depth = new();
    private TradeTape tape = new();
    private ListedInstrument? listed;
    private DateOnly date;
    private TimeSpan window;
    private bool hidden;

    // By participant number; empty unless live.
    private Proposal[] proposals = [];
    private long version;
    private Built? built;

    public void Show(ListedInstrument instrument, VenueView view)
    {
        tape = view.Date == date ? tape : new();
        (listed, date, hidden, window) =
            (instrument, view.Date, view.Phase == Phase.PreMarket, TimeSpan.FromSeconds(view.Rules.StatisticsSeconds));
        Array.Resize(ref proposals, view.Participants.Length);
        version++;
    }

    public void Set(in ProposalChange change)
    {
        proposals[change.Maker] = change.Status == ProposalStatus.Live ? change.Remaining : default;

        // Even the fact of a change is hidden in the pre-market phase (Art. 18.6).
        version += hidden ? 0 : 1;
    }

    public void Add(TradeTape.Print trade)
    {
        tape.Add(trade);
        version++;
    }

    public void Cancel(long tradeId)
    {
        tape.Cancel(tradeId);
        version++;
    }

    public V1.PublicTrade[] Trades(int most)
    {
        TradeTape.Print[] prints;
        lock (gate)
        {
            prints = tape.Latest(most);
        }

        return [.. prints.Select(print => print.ToWire())];
    }

    /// <summary>Built once for all subscribers, who must not change it. The same object means that nothing has changed.</summary>
    public V1.InstrumentPrices Prices(Instant now)
    {
        lock (building)
        {
            if (built is null || built.Version != Volatile.Read(ref version) || now >= built.Until)
            {
                var next = Build(now);
                built = next.Prices.Equals(built?.Prices) ? next with { Prices = built.Prices } : next;
            }

            return built.Prices;
        }
    }

    private Built Build(Instant now)
    {
        Proposal[] live;
        ListedInstrument instrument;
        TradeTape.Summary trades;
        long at;
        lock (gate)
        {
            (live, instrument, trades, at) = (hidden ? [] : [.. proposals], listed!, tape.Summarise(now, window), version);
        }

        var prices = new V1.InstrumentPrices
        {
            Isin = instrument.Instrument.Isin,
            Stopped = instrument.Terms.Stopped.ToWireReason(),
            LastTrade = trades.Last,
            Statistics = trades.Statistics,
            CancelledTrades = { trades.Cancelled },
        };
        depth.Fill(prices, instrument, live);
        return new(prices, at, trades.Until);
    }

    private sealed record Built(V1.InstrumentPrices Prices, long Version, Instant Until);
}
