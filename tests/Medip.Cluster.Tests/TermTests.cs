using System.Text;
using Medip.Journal;

namespace Medip.Cluster.Tests;

/// <summary>The log alone, against one real etcd node. Each test has a prefix of its own.</summary>
public sealed class TermTests(TermTests.SharedEtcd shared) : IClassFixture<TermTests.SharedEtcd>
{
    private readonly EtcdOptions options = new([shared.Address]) { Prefix = $"/{Guid.NewGuid():N}", Lease = Until.Patience };

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_deposed_primary_writes_nothing_even_where_the_log_has_not_moved()
    {
        using var etcd = new EtcdConnection(options);
        var (log, old, lease) = await Found(etcd);
        old.Append(1, "one"u8);
        await lease.GiveUp();

        Assert.Throws<DeposedException>(() => old.Append(2, "with no primary"u8));
        var (next, _) = await Elect(log, "next", record: 1);
        Assert.Throws<DeposedException>(() => old.Append(2, "with another"u8));
        Assert.False(await old.AddNote("note", "text", Cancel));
        await old.Trim(await log.Look(Cancel), keepFrom: 2, Cancel);
        await Assert.ThrowsAsync<DeposedException>(() => old.HandOver(new("old", 0, 1, ""), Cancel));

        next!.Append(2, "two"u8);
        Assert.Throws<DeposedException>(() => old.Append(2, "two"u8));
        Assert.Equal(["one", "two"], await Records(log));
    }

    [Fact]
    public async Task Only_a_member_that_holds_the_whole_log_becomes_the_primary()
    {
        using var etcd = new EtcdConnection(options);
        var (log, term, lease) = await Found(etcd);
        term.Append(1, "one"u8);

        Assert.Null((await Elect(log, "early", record: 1)).Term);
        await lease.GiveUp();
        Assert.Null((await Elect(log, "behind", record: 0)).Term);
        Assert.NotNull((await Elect(log, "whole", record: 1)).Term);
    }

    [Fact]
    public async Task A_write_whose_answer_is_lost_is_read_back_through_another_node()
    {
        using var etcd = new EtcdConnection(options);
        var (log, term, _) = await Found(etcd);
        using var deaf = new Proxy(shared.Address);
        using var flaky = new EtcdConnection(options with { Endpoints = [deaf.Address, shared.Address] });
        var through = new EtcdLog(flaky, log.Id);
        await through.Look(Cancel);

        deaf.HoldReplies();
        var writing = Task.Run(() => new Term(through, term.Primary, engineVersion: 1).Append(1, "one"u8), Cancel);
        await Until.True("the first attempt to commit", async () => (await log.Look(Cancel)).Head == 1);
        Assert.False(writing.IsCompleted);
        deaf.Close();

        await writing.WaitAsync(Until.Patience, Cancel);
        Assert.Equal(["one"], await Records(log));
        Assert.Throws<DeposedException>(() => term.Append(1, "another"u8));
    }

    [Fact]
    public async Task A_late_attempt_cannot_bring_back_a_trimmed_record()
    {
        using var etcd = new EtcdConnection(options);
        var (log, term, _) = await Found(etcd);
        term.Append(1, "one"u8);
        term.Append(2, "two"u8);
        await term.Trim(await log.Look(Cancel), keepFrom: 2, Cancel);

        Assert.Throws<DeposedException>(() => term.Append(1, "one"u8));
        Assert.Equal(["two"], await Records(log));
        Assert.True(await log.Look(Cancel) is { First: 2, Head: 2 });
    }

    [Fact]
    public async Task A_prefix_takes_one_log_and_a_name_one_member()
    {
        using var etcd = new EtcdConnection(options);
        var (log, term, lease) = await Found(etcd);
        term.Append(1, "one"u8);
        var second = new EtcdLease(etcd);
        await second.Renew(Cancel);

        Assert.False(await new EtcdLog(etcd, "another").Create(head: 0, Cancel));
        Assert.True(await log.Create(head: 0, Cancel));
        Assert.True(await log.Announce(new("a", lease.Id, 0, "1.0.0"), Cancel));
        Assert.False(await log.Announce(new("a", second.Id, 7, "1.0.0"), Cancel));
        Assert.True(await log.Announce(new("a", lease.Id, 1, "1.0.0"), Cancel));

        var state = await log.Look(Cancel);
        Assert.Equal((1, new LogMember("a", lease.Id, 1, "1.0.0")), (state.Head, Assert.Single(state.Members)));
    }

    [Fact]
    public async Task The_largest_record_fits_and_a_changed_one_is_refused()
    {
        using var etcd = new EtcdConnection(options);
        var (log, term, _) = await Found(etcd);
        var largest = new byte[Server.StoredCommand.LargestJson + (320 << 10)];
        term.Append(1, largest);
        Assert.Equal(largest.Length, Assert.Single((await log.Read(1, Cancel)).Records).Payload.Length);

        var changed = LogValue.Write(1, "one"u8).ToByteArray();
        changed[^1]++;
        await etcd.Transact(
            new() { Success = { log.Keys.Records[1].Put(Google.Protobuf.ByteString.CopyFrom(changed)) } }, Cancel);
        var refusal = await Assert.ThrowsAsync<StorageException>(() => Records(log));
        Assert.Contains("fails its checksum", refusal.Message, StringComparison.Ordinal);
    }

    private static async Task<(EtcdLog Log, Term Term, EtcdLease Lease)> Found(EtcdConnection etcd)
    {
        var log = new EtcdLog(etcd, "log");
        Assert.True(await log.Create(head: 0, Cancel));
        var (term, lease) = await Elect(log, "first", record: 0);
        return (log, term!, lease);
    }

    private static async Task<(Term? Term, EtcdLease Lease)> Elect(EtcdLog log, string name, long record)
    {
        var lease = new EtcdLease(log.Etcd);
        await lease.Renew(Cancel);
        await log.Campaign(new(name, lease.Id, record, ""), Cancel);
        var primary = (await log.Look(Cancel)).Primary;
        return (primary?.Name == name ? new(log, primary, engineVersion: 1) : null, lease);
    }

    private static async Task<string[]> Records(EtcdLog log) =>
        [.. (await log.Read(1, Cancel)).Records.Select(record => Encoding.ASCII.GetString(record.Payload.Span))];

    public sealed class SharedEtcd : IDisposable
    {
        private readonly TempFolder folder = new();
        private EtcdNodes? nodes;

        public Uri Address
        {
            get
            {
                Repository.Needs(EtcdNodes.IsInstalled, "etcd");
                return (nodes ??= new(folder.Root, 1)).Leader().GetAwaiter().GetResult().Address;
            }
        }

        public void Dispose()
        {
            nodes?.Dispose();
            folder.Dispose();
        }
    }
}
