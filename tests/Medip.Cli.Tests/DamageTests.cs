using System.Security.Cryptography;
using Medip.Journal;
using Medip.PostTrade;
using Serilog.Events;

namespace Medip.Cli.Tests;

/// <summary>What a start, and the commands that read a data directory, make of damaged files.</summary>
public sealed class DamageTests
{
    private readonly VenueLog log = new();

    [Fact]
    public async Task A_torn_tail_is_cut_with_a_log_line_and_trading_goes_on()
    {
        await using var venue = await WithTrades(2);
        var (segment, end) = await Crash(venue, last => Overwrite(last.File, last.Offset + 512, [1, 2, 3, 4, 5]));

        Assert.Contains(log.Lines(LogEventLevel.Warning),
            line => line.Contains($"torn tail from \"{segment}\" at offset {end + 512}", StringComparison.Ordinal));
        Assert.Equal(3, (await venue.Trade("later")).TradeId);
    }

    [Fact]
    public async Task Earlier_damage_refuses_the_start_names_file_and_offset_and_changes_nothing()
    {
        await using var venue = await WithTrades(2);
        using var folder = new TempFolder();
        var last = Image(venue, folder.Root);
        Overwrite(last.File, last.Offset - 512 + 25, [0xFF]);
        var before = Contents(folder.Root);

        foreach (var command in new[] { "serve --listen 127.0.0.1:0", "journal verify" })
        {
            var result = await MedipCommand.Run([.. command.Split(' '), "--data", folder.Root]);
            Assert.Equal(1, result.ExitCode);
            Assert.Contains(last.File, result.Error, StringComparison.Ordinal);
            Assert.Contains($"offset {last.Offset - 512}", result.Error, StringComparison.Ordinal);
        }

        Assert.Equal(before, Contents(folder.Root));
    }

    [Fact]
    public async Task Damage_behind_the_snapshot_refuses_the_start_until_its_segment_is_archived()
    {
        await using var venue = await WithTrades(2);
        await venue.Restart();
        var oldest = Directory.GetFiles(venue.Venue.Data.JournalPath, "segment-*").Min()!;

        await venue.Restart(() =>
        {
            Overwrite(oldest, 512 + 25, [0xFF]);
            var damage = Assert.Throws<DamagedFileException>(() => new Server.Venue(new(venue.DataPath), log.Logger));
            Assert.Equal((oldest, 512), (damage.File, damage.Offset));
            File.Delete(oldest);
        });

        Assert.Equal(3, (await venue.Trade("later")).TradeId);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task Bad_snapshots_fall_back_to_an_older_one_or_to_the_whole_journal(int damaged)
    {
        await using var venue = await WithTrades(1);
        await venue.Restart();
        var second = await venue.Trade("second");

        await venue.Restart(
            () => venue.Venue.Data.Snapshots.List().TakeLast(damaged).ToList().ForEach(file => Overwrite(file.Path, 100, [0])));

        Assert.Equal(damaged,
            log.Lines(LogEventLevel.Warning).Count(line => line.Contains("Passing over a snapshot", StringComparison.Ordinal)));
        Assert.Equal([second], (await venue.Accept("DL1", "second", V1.Side.Buy, "93.30")).Acceptance.Trades);
        Assert.Equal(3, (await venue.Trade("third")).TradeId);
        await venue.Restart();
        Assert.Equal(3, (await Trades(venue)).Count);
    }

    [Fact]
    public async Task A_deleted_register_is_rebuilt_even_once_old_segments_are_archived_and_sends_nothing_again()
    {
        await using var venue = await WithTrades(2);
        await venue.At("17:30:00");
        await venue.Venue.PostTrade.Filed(default);
        var (data, trades) = (venue.Venue.Data, await Trades(venue));

        await venue.Restart(() =>
        {
            Register.Delete(data.RegisterPath);
            Directory.Delete(Assert.Single(Directory.GetDirectories(data.OutboxPath)), recursive: true);
            File.Delete(Directory.GetFiles(data.JournalPath, "segment-*").Min()!);
        });

        await venue.Venue.PostTrade.Filed(default);
        Assert.Equal(trades, await Trades(venue));
        Assert.Empty(Directory.GetDirectories(data.OutboxPath));
        (await MedipCommand.Run("journal", "verify", "--data", data.Root)).Succeeded();
    }

    [Fact]
    public async Task A_register_damaged_in_its_middle_is_rebuilt_by_the_start_that_meets_the_damage()
    {
        await using var venue = await WithTrades(2);
        var (path, earlier) = (venue.Venue.Data.RegisterPath, Array.Empty<byte>());
        var page = venue.Venue.PostTrade.Register.Read(
            database => database.Number("SELECT rootpage FROM sqlite_schema WHERE name = 'trades'"));
        await venue.Restart(() => earlier = File.ReadAllBytes(path));
        await venue.Trade("later");
        var trades = await Trades(venue);

        // It opens, but is behind, and catching up needs the page that is gone.
        earlier.AsSpan((int)(page - 1) * 4096, 4096).Clear();
        await venue.Restart(() => File.WriteAllBytes(path, earlier));

        Assert.Equal(trades, await Trades(venue));
        Assert.Contains(
            log.Lines(LogEventLevel.Warning), line => line.Contains("Rebuilding the register", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Damage_that_a_running_venue_meets_is_never_served_but_stops_it_and_the_next_start_rebuilds(bool wholePage)
    {
        await using var venue = await WithTrades(40);
        await venue.At("2026-12-22T09:00:00");
        await venue.Venue.PostTrade.Filed(default);
        var trades = await Trades(venue);
        await venue.Restart(() => DamageATrade(venue, wholePage));

        await Assert.ThrowsAsync<Grpc.Core.RpcException>(() => Trades(venue));

        Assert.IsType<RegisterUnusableException>(await venue.Venue.Failed.WaitAsync(Streams.Patience));
        await venue.Restart();
        Assert.Equal(trades, await Trades(venue));
    }

    [Fact]
    public async Task A_backup_of_a_venue_that_is_trading_restores_all_that_was_acknowledged_before_it()
    {
        await using var venue = await WithTrades(3);
        using var folder = new TempFolder();
        var copy = folder.PathTo("copy");
        await venue.At("2026-12-22T09:00:00");
        await venue.Venue.PostTrade.Filed(default);
        await venue.Trade("today");

        var backup = Task.Run(() => MedipCommand.Run("backup", "--data", venue.DataPath, "--to", copy));
        for (var n = 0; n < 300 && !backup.IsCompleted; n++)
        {
            await venue.Trade($"during-{n}");
        }

        (await backup).Succeeded();
        Directory.Delete(Path.Combine(copy, "outbox", "2026-12-21-00001"), recursive: true);
        using var server = new ServerProcess(copy);
        using var restored = new Client.VenueConnection(await server.Address(), venue.SecretOf("operator"), TestVenue.Patient);
        var found = (await restored.Query.ListTradesAsync(
            new() { FromDate = "2026-12-21", ToDate = "2026-12-22", PageSize = 5000 })).Trades;
        server.Signal("TERM");

        Assert.Equal(0, await server.ExitCode());
        Assert.True(found.Count >= 4);
        Assert.Equal(
            (await Trades(venue)).Take(found.Count).Select(trade => (trade.TradeId, trade.Time, trade.Amount)),
            found.Select(trade => (trade.TradeId, trade.Time, trade.Amount)));
        Assert.False(Directory.Exists(Path.Combine(copy, "outbox", "2026-12-21-00001")));
        (await MedipCommand.Run("journal", "verify", "--data", copy)).Succeeded();
    }

    private static async Task<List<V1.Trade>> Trades(TestVenue venue) =>
        [.. (await venue.Operator.Query.ListTradesAsync(new() { FromDate = "2026-12-21", PageSize = 5000 })).Trades];

    // A digit of one trade's quantity, which SQLite cannot notice, or the page that holds it.
    private static void DamageATrade(TestVenue venue, bool wholePage)
    {
        var path = venue.Venue.Data.RegisterPath;
        var bytes = File.ReadAllBytes(path);
        var trade = bytes.AsSpan().IndexOf("\"trade_id\":20,"u8);
        var digit = trade + bytes.AsSpan(trade).IndexOf("\"quantity\":1"u8) + "\"quantity\":".Length;
        Overwrite(path, wholePage ? digit / 4096 * 4096 : digit, wholePage ? new byte[4096] : "9"u8);
    }

    private static void Overwrite(string path, long offset, ReadOnlySpan<byte> bytes)
    {
        using var file = File.OpenHandle(path, FileMode.Open, FileAccess.Write);
        RandomAccess.Write(file, bytes, offset);
    }

    private static List<string> Contents(string folder) =>
    [
        .. Directory.GetFiles(folder, "*", SearchOption.AllDirectories).Order()
            .Select(path => $"{path} {Convert.ToHexString(SHA256.HashData(File.ReadAllBytes(path)))}"),
    ];

    /// <summary>Copies an idle venue's files as a crash would leave them, and gives the place of the last record.</summary>
    private static (string File, long Offset) Image(TestVenue venue, string to)
    {
        Directory.CreateDirectory(Path.Combine(to, "journal"));
        File.WriteAllBytes(Path.Combine(to, "lock"), []);
        foreach (var path in Directory.GetFiles(venue.Venue.Data.JournalPath).Append(venue.Venue.Data.FormatPath)
            .Where(path => !DiskExtensions.IsTemporary(path)))
        {
            File.Copy(path, Path.Combine(to, Path.GetRelativePath(venue.DataPath, path)));
        }

        using var journal = new JournalReader(LocalDisk.Instance, Path.Combine(to, "journal"));
        var last = ("", 0L);
        while (journal.TryRead(out var record))
        {
            last = (record.File, record.Offset);
        }

        return last;
    }

    private static async Task<(string File, long Offset)> Crash(TestVenue venue, Action<(string File, long Offset)> damage)
    {
        var image = venue.DataPath + "-image";
        var last = Image(venue, image);
        damage(last);
        await venue.Restart(() =>
        {
            Directory.Delete(venue.DataPath, recursive: true);
            Directory.Move(image, venue.DataPath);
        });
        return (last.File.Replace(image, venue.DataPath, StringComparison.Ordinal), last.Offset);
    }

    private async Task<TestVenue> WithTrades(int count)
    {
        var venue = await TestVenue.Start(log: log.Logger);
        for (var n = 0; n < count; n++)
        {
            await venue.Trade($"a{n}");
        }

        return venue;
    }
}
