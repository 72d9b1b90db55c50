using System.Text;
using Medip.Engine;
using Medip.Journal;
using Medip.PostTrade;
using Medip.Primitives;

namespace Medip.Server.Tests.Crashes;

/// <summary>Replays a journal from its first record, with no snapshot, and holds a venue and a witness to the result.</summary>
internal sealed class Audit
{
    private readonly List<string> commands = [];
    private readonly List<Fact> facts = [];
    private readonly List<TradeRegistered> trades;

    public Audit(DataDirectory data)
    {
        using var journal = new JournalReader(data.Disk, data.JournalPath);
        while (journal.TryRead(out var record))
        {
            Replay.Record(State, record);
            facts.AddRange(State.Events.Facts);
            State.Events.Clear();

            var before = commands.Count;
            for (var entry = new RecordReader(record.Payload); entry.MoveNext();)
            {
                if (entry.Kind != EntryKind.Context && entry.Key != Key.Venue)
                {
                    commands.Add($"{entry.Key} {Words(entry)}");
                }
            }

            LargestGroup = Math.Max(LargestGroup, commands.Count - before);
        }

        trades = [.. facts.OfType<TradeRegistered>()];
    }

    public VenueState State { get; } = new();

    /// <summary>The most commands that shared one sync.</summary>
    public int LargestGroup { get; }

    public int Trades => trades.Count;

    public static string Text(object stored) => Encoding.UTF8.GetString(VenueState.Json.Write(stored));

    public void CheckJournal(Witness witness)
    {
        Assert.True(IsWithin(witness.Acknowledged, commands), "An acknowledged command is not in the journal.");
        Assert.True(
            IsWithin(commands, witness.Sent), "The journal holds a command more often than it was sent, or out of order.");
    }

    public void Check(Witness witness, Register register)
    {
        CheckJournal(witness);
        CheckTrades(witness);
        CheckRegister(register);
        foreach (var (code, seen) in witness.Feeds)
        {
            var feed = facts.Where(fact => fact.Recipients().Contains(code)).Select(Text).ToList();
            Assert.Equal(seen, feed.Take(seen.Count));
            Assert.Equal(feed, register.Feed(code, 0, int.MaxValue).Select(entry => Text(entry.Fact)));
        }

        Assert.Subset(Due().ToHashSet(), witness.Instructions.Keys.ToHashSet());
    }

    /// <summary>Once the last close is filed and collected, nothing may be missing, and every file must be whole.</summary>
    public void CheckSettled(Witness witness, Register register)
    {
        Assert.Equal(Due().Order(), witness.Instructions.Keys.Order());
        Assert.Equal(register.Batches().Select(batch => batch.Name).Order(), witness.Batches.Order());
        foreach (var instruction in register.Batches().SelectMany(batch => batch.Instructions))
        {
            Assert.True(Iso15022.Write(instruction).AsSpan().SequenceEqual(witness.Instructions[instruction.Reference + ".fin"]));
            Assert.True(Iso20022.Write(instruction).AsSpan().SequenceEqual(witness.Instructions[instruction.Reference + ".xml"]));
        }
    }

    private static string Words(RecordReader entry) => entry switch
    {
        { Kind: EntryKind.Command, Command: RequestCancellation request } => $"Cancel {request.TradeId}",
        { Kind: EntryKind.Command } => entry.Command!.GetType().Name,
        { Input.Action: TradingAction.Propose } => $"Propose {entry.Input.Proposal.BidQuantity.Euros}",
        { Input.Action: TradingAction.Accept } => $"Accept {entry.Input.Acceptance.Id}",
        _ => $"{entry.Input.Action}",
    };

    private static bool IsWithin(List<string> part, List<string> whole)
    {
        var found = 0;
        whole.ForEach(item => found += found < part.Count && part[found] == item ? 1 : 0);
        return found == part.Count;
    }

    private void CheckTrades(Witness witness)
    {
        Assert.Equal(Enumerable.Range(1, trades.Count).Select(id => (long)id), trades.Select(trade => trade.TradeId));
        var byAcceptance = trades.ToLookup(trade => trade.AcceptanceId);
        foreach (var (request, told) in witness.Acceptances)
        {
            // Every answer, the first or a repeat, names all the trades that the acceptance ever made.
            Assert.Equal(
                told.Select(trade => (trade.TradeId, trade.Buyer, trade.Seller, trade.Quantity, trade.Amount)),
                byAcceptance[request.Id].Select(
                    trade => (trade.TradeId, trade.Buyer.Code, trade.Seller.Code, trade.Quantity, $"{trade.Amount:F2}")));
            Assert.InRange(told.Sum(trade => trade.Quantity), 0, request.Quantity);
        }

        Assert.Subset(
            trades.Select(trade => (trade.TradeId, trade.Quantity, $"{trade.Level:F2}")).ToHashSet(),
            witness.PublicTrades.Select(trade => (trade.TradeId, trade.Quantity, trade.Quote)).ToHashSet());
    }

    private void CheckRegister(Register register)
    {
        var cancelled = facts.OfType<TradeCancelled>().Select(fact => fact.TradeId).ToHashSet();
        Assert.Equal(facts.Count, register.Position);
        Assert.Equal(
            trades.Select(trade => (Text(trade), !cancelled.Contains(trade.TradeId))),
            register.Trades(new TradeFilter()).Select(row => (Text(row.Trade), row.IsStanding)));
    }

    // By the rules, apart from the register: a pair for each trade that stands at a close, and a pair more if it is then
    // cancelled.
    private IEnumerable<string> Due()
    {
        var (waiting, due) = (new List<long>(), new List<(long Trade, string Suffix)>());
        foreach (var fact in facts)
        {
            if (fact is TradeRegistered trade)
            {
                waiting.Add(trade.TradeId);
            }
            else if (fact is TradeCancelled cancelled && !waiting.Remove(cancelled.TradeId))
            {
                due.Add((cancelled.TradeId, "C"));
            }
            else if (fact is DayClosed)
            {
                due.AddRange(waiting.Select(id => (id, "")));
                waiting.Clear();
            }
        }

        return from pair in due
               from side in "BS"
               from standard in new[] { "fin", "xml" }
               select $"MDP{pair.Trade:D11}{side}{pair.Suffix}.{standard}";
    }
}
