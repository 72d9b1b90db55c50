namespace Medip.Journal.Tests;

public sealed class DamageTests
{
    private readonly SimulatedDisk _disk = new();

    private Rig Rig => new(_disk) { Options = Rig.Tiny with { FirstSegmentSize = 8192 } };

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_last_record_cut_at_any_byte_is_a_torn_tail(bool shortened)
    {
        var (last, bytes) = Killed(records: 3);
        for (var kept = 1; kept < RecordHeader.Size + Rig.Payload(3).Length; kept++)
        {
            var torn = bytes[..((int)last.Offset + kept)];
            Array.Resize(ref torn, shortened ? torn.Length : bytes.Length);
            AssertCut(last, torn);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void The_last_record_with_a_sector_of_zeros_is_a_torn_tail(int sector)
    {
        var (last, bytes) = Killed(records: 3);
        Array.Clear(bytes, (int)last.Offset + (512 * sector), 512);

        AssertCut(last, bytes);
    }

    [Fact]
    public void After_a_crash_a_flipped_bit_before_the_last_record_is_refused()
    {
        var (last, _) = Killed(records: 4);
        var records = Rig.Read();
        for (var offset = 0; offset < last.Offset; offset++)
        {
            Rig.Flip(_disk, last.File, offset, 1 << (offset % 8));
            AssertRefused(last.File, records.FindLast(record => record.Offset <= offset).Offset);
            Rig.Flip(_disk, last.File, offset, 1 << (offset % 8));
        }
    }

    [Fact]
    public void After_a_clean_stop_any_flipped_byte_of_any_file_is_found()
    {
        var starts = Rig.Write(2, 1).Write(3).Read().Select(record => (record.File, record.Offset)).ToList();
        starts.AddRange(Rig.Segments.Select(file => (file, (long)_disk.ReadAllBytes(file).Length - RecordHeader.EndMarkSize)));
        var files = Rig.Files(_disk, Rig.Folder).ToList();
        Assert.Equal(4, files.Count);
        foreach (var file in files)
        {
            for (var offset = _disk.ReadAllBytes(file).Length - 1; offset >= 0; offset--)
            {
                Rig.Flip(_disk, file, offset, 1 + (offset % 255));
                var damage = Assert.Throws<DamagedFileException>(Rig.Verify);
                var start = starts.FindLast(place => place.File == file && place.Offset <= offset).Offset;
                Assert.Equal((file, start), (damage.File, damage.Offset));
                Rig.Flip(_disk, file, offset, 1 + (offset % 255));
            }
        }
    }

    [Fact]
    public void A_payload_that_imitates_a_header_does_not_turn_a_torn_tail_into_damage()
    {
        var payload = new byte[1000];
        new RecordHeader(2, 0, 0).Write(payload.AsSpan(512 - RecordHeader.Size), salt: 0);
        Rig.Open().Append(payload);
        _disk.Restart();
        Rig.Flip(_disk, Rig.Segments[0], 512);

        Assert.Equal(new TornTail(Rig.Segments[0], 512), Rig.Verify().TornTail);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1, 2)]
    [InlineData(2, 2)]
    public void A_missing_segment_is_refused(int missing, int named)
    {
        var segments = Rig.Write(2, 2, 2).Segments;
        _disk.Delete(segments[missing]);

        AssertRefused(segments[named], 0);
    }

    [Fact]
    public void Swapped_segments_are_refused()
    {
        var segments = Rig.Write(2, 2, 2).Segments;
        _disk.Rename(segments[1], "/aside");
        _disk.Rename(segments[2], segments[1]);
        _disk.Rename("/aside", segments[2]);

        AssertRefused(segments[1], 0);
    }

    [Fact]
    public void An_older_segment_that_was_shortened_is_refused()
    {
        var first = Rig.Write(2, 2).Segments[0];
        _disk.WriteUnsynced(first, _disk.ReadAllBytes(first).AsSpan(0, 1024));

        AssertRefused(first, 1024);
    }

    [Fact]
    public void A_journal_that_ends_before_the_snapshot_is_refused()
    {
        AssertRefused(Rig.Folder, 0, covered: 3);

        var (last, _) = Killed(records: 3);
        Rig.Flip(_disk, last.File, last.Offset + 30);
        AssertRefused(last.File, last.Offset, covered: 3);
    }

    [Fact]
    public void Damage_behind_the_snapshot_is_refused_as_far_back_as_a_start_checks()
    {
        var segments = Rig.Write(2, 2, 2).Segments;
        var bytes = segments.SkipLast(1).Sum(segment => _disk.ReadAllBytes(segment).Length);
        Rig.Flip(_disk, segments[0], 512 + 30);

        AssertRefused(segments[0], 512, covered: 6);
        Assert.Throws<DamagedFileException>(() => Checking(bytes));
        using var journal = Checking(bytes - 1);
        Assert.Equal(6, journal.LastRecord);

        FileJournal Checking(int limit) => new Rig(_disk) { Options = Rig.Tiny with { CheckedHistoryBytes = limit } }.Open(6);
    }

    [Fact]
    public void A_later_format_is_refused_as_such()
    {
        var file = Rig.Write(1).Segments[0];
        var bytes = _disk.ReadAllBytes(file);
        bytes[8] = 2;
        Crc32C.Stamp(bytes.AsSpan(0, 36));
        _disk.WriteUnsynced(file, bytes);

        Assert.Contains("format version 2", Assert.Throws<StorageException>(() => Rig.Open()).Message);
    }

    private (JournalRecord Last, byte[] File) Killed(int records)
    {
        Rig.Append(Rig.Open(), records);
        _disk.Restart();
        return (Rig.Read()[^1], _disk.ReadAllBytes(Rig.Segments.Single()));
    }

    private void AssertRefused(string file, long offset, long covered = 0)
    {
        var operations = _disk.Operations;

        var damage = Assert.Throws<DamagedFileException>(() => Rig.Open(covered));

        Assert.StartsWith($"{file} is damaged at offset {offset}: ", damage.Message);
        Assert.Equal(operations, _disk.Operations);
    }

    private static void AssertCut(JournalRecord last, byte[] torn)
    {
        var rig = new Rig(new SimulatedDisk());
        var log = new LogLines();
        rig.Disk.EnsureDirectory(rig.Folder);
        rig.Disk.WriteUnsynced(last.File, torn);
        Assert.Equal(new JournalSummary(1, last.Number - 1, 1, new TornTail(last.File, last.Offset)), rig.Verify());

        using (var journal = rig.Open(log: log.Logger))
        {
            Rig.Append(journal, 1);
        }

        Assert.StartsWith($"Cut a torn tail from \"{last.File}\" at offset {last.Offset};", Assert.Single(log));
        Assert.Equal(new JournalSummary(1, last.Number, 2, null), rig.Verify());
    }
}
