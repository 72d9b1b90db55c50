using System.Collections.Immutable;
using Medip.Primitives;

namespace Medip.Engine;

/// <summary>
/// Warns a maker that is not quoting, once a day for each instrument, while it can still make its time. Time to spare runs
/// out no faster than the clock, so the next look can be set ahead and a proposal never has to consult this class.
/// </summary>
internal sealed class QuotingWarnings(Market market) : IDeadlines
{
    private static readonly TimeSpan ShortestWait = TimeSpan.FromMinutes(1);

    private readonly SortedSet<(int Instrument, int Maker)> warned = [];

    public Instant NextDeadline { get; private set; } = Instant.Never;

    public void OnDeadline() => Look();

    public void Look()
    {
        NextDeadline = Instant.Never;
        var margin = TimeSpan.FromSeconds(market.Rules.QuotingWarningSeconds);
        if (!market.Day.IsTrading || margin == TimeSpan.Zero)
        {
            return;
        }

        foreach (var (maker, book) in market.Obligations.All())
        {
            var needed = market.Obligations.ResultOf(maker, book).Needed;
            var spare = market.Obligations.TimeLeft(book) - needed;
            if (needed == TimeSpan.Zero || spare < TimeSpan.Zero || warned.Contains((book.Number, maker.Number)))
            {
                continue;
            }

            if (spare <= margin && !book[maker.Slot].Clock.Running && !market.Day.IsAway)
            {
                Warn(maker, book, needed, market.Now + spare);
            }
            else
            {
                NextDeadline = Instant.Min(
                    NextDeadline, market.Now + (spare - margin > ShortestWait ? spare - margin : ShortestWait));
            }
        }
    }

    public void StartDay() => warned.Clear();

    public State Capture() => new(NextDeadline, [.. warned.Select(pair => new Warned(pair.Instrument, pair.Maker))]);

    public void Restore(State state)
    {
        NextDeadline = state.NextLook;
        warned.UnionWith(state.Warned.Select(pair => (pair.Instrument, pair.Maker)));
    }

    private void Warn(Member maker, Book book, TimeSpan needed, Instant latest)
    {
        warned.Add((book.Number, maker.Number));
        var isin = book.Instrument.Isin;
        var text =
            $@"You have {needed:h\:mm\:ss} still to quote in {isin}. Start by {MarketTime.Wall(latest):HH:mm:ss} (Annex G).";
        market.Record(new Notice([maker.Code], "obligation_warning", text) { Isin = isin, Deadline = latest });
    }

    internal readonly record struct Warned(int Instrument, int Maker);

    internal sealed record State(Instant NextLook, ImmutableArray<Warned> Warned);
}
