using Medip.Journal;
using Medip.PostTrade;

namespace Medip.Server.Tests.Crashes;

/// <summary>All that the world outside the venue has sent to it and seen of it. No crash takes any of this back.</summary>
internal sealed class Witness
{
    /// <summary>Commands in words, in the order in which they were sent.</summary>
    public List<string> Sent { get; } = [];

    public List<string> Acknowledged { get; } = [];

    /// <summary>Each answer to an acceptance, with the trades that it reported.</summary>
    public List<(V1.AcceptRequest Request, V1.Trade[] Trades)> Acceptances { get; } = [];

    public HashSet<V1.PublicTrade> PublicTrades { get; } = [];

    /// <summary>Each participant's private stream, as stored JSON.</summary>
    public Dictionary<string, List<string>> Feeds { get; } = [];

    /// <summary>What the back office has collected, by file name.</summary>
    public Dictionary<string, byte[]> Instructions { get; } = [];

    public HashSet<string> Batches { get; } = [];

    /// <summary>Reads what subscribers could read now, even if the venue has just failed.</summary>
    public void Watch(Venue venue)
    {
        PublicTrades.UnionWith(venue.Prices.Read().Boards.SelectMany(board => board.Trades(int.MaxValue)));
        foreach (var code in Traders.Codes)
        {
            var feed = Feeds.TryGetValue(code, out var known) ? known : Feeds[code] = [];
            feed.AddRange(venue.PostTrade.Register.Feed(code, feed.Count, int.MaxValue).Select(entry => Audit.Text(entry.Fact)));
        }
    }

    /// <summary>Takes every batch out of the outbox, as the back office does.</summary>
    public void Collect(IDisk disk, string outbox)
    {
        foreach (var batch in disk.List(outbox))
        {
            Assert.True(Batches.Add(batch), $"Batch {batch} was emitted twice.");
            foreach (var name in disk.List(Path.Combine(outbox, batch)).Where(name => name != Manifest.FileName))
            {
                Assert.True(Instructions.TryAdd(name, disk.ReadAllBytes(Path.Combine(outbox, batch, name))),
                    $"{name} was emitted twice.");
            }

            disk.Delete(Path.Combine(outbox, batch));
            disk.SyncDirectory(outbox);
        }
    }
}
