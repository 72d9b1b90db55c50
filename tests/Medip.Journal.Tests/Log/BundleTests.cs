namespace Medip.Journal.Tests;

public sealed class BundleTests
{
    private readonly SimulatedDisk _disk = new();

    private Rig Rig => new(_disk) { Options = Rig.Tiny with { FirstSegmentSize = 16384 } };

    [Fact]
    public void Bundled_records_are_read_as_any_others_from_any_of_their_numbers()
    {
        using (var journal = Rig.Open())
        {
            int[] sizes = [1, 4, 1, 2];
            Assert.Equal([1, 5, 6, 8], Array.ConvertAll(sizes, size => Rig.Bundle(journal, size)));
        }

        Assert.Equal([1, 4, 1, 2], Rig.Read().GroupBy(record => record.Offset).Select(write => write.Count()));
        Assert.All(Enumerable.Range(1, 8), from =>
            Assert.Equal(Enumerable.Range(from, 9 - from), Rig.Read(from).Select(record => (int)record.Number)));
        using var again = Rig.Open(covered: 3);
        Assert.Equal(8, again.LastRecord);
    }

    [Fact]
    public void A_bundle_that_lost_any_one_sector_is_cut_whole()
    {
        var journal = Rig.Open();
        Rig.Bundle(journal, 2);
        Rig.Bundle(journal, 6);
        var last = Rig.Read()[^1];
        var bytes = _disk.ReadAllBytes(last.File);
        var (first, final) = ((int)last.Offset / 512, bytes.AsSpan().LastIndexOfAnyExcept((byte)0) / 512);
        var sectors = Enumerable.Range(first, final - first + 1);
        Assert.InRange(sectors.Count(), 6, 9);

        Assert.All(sectors, sector =>
        {
            var torn = bytes.ToArray();
            Array.Clear(torn, sector * 512, 512);
            _disk.WriteUnsynced(last.File, torn);
            Assert.Equal(new JournalSummary(1, 2, 1, new TornTail(last.File, last.Offset)), Rig.Verify());
        });
    }

    [Fact]
    public void Damage_to_a_bundle_that_another_follows_is_refused()
    {
        var journal = Rig.Open();
        Rig.Bundle(journal, 3);
        Rig.Bundle(journal, 2);
        var first = Rig.Read()[0];
        Rig.Flip(_disk, first.File, first.Offset + 600);

        var damage = Assert.Throws<DamagedFileException>(() => Rig.Open());

        Assert.Equal((first.File, first.Offset), (damage.File, damage.Offset));
    }

    [Fact]
    public void A_bundle_is_bounded_in_records_and_in_bytes_but_takes_any_first_record()
    {
        Bundle small = new([]), large = new(new byte[FileJournal.LargestRecord]);
        Assert.Equal(Bundle.MostRecords - 1, Enumerable.Range(0, 1000).Count(_ => small.TryAdd([])));
        Assert.False(large.TryAdd([1]));

        using (var journal = Rig.Open())
        {
            journal.Append(small);
            journal.Append(large);
        }

        Assert.Equal(Bundle.MostRecords + 1, Rig.Verify().LastRecord);
    }

    [Theory]
    [InlineData("0100")]
    [InlineData("0200000041")]
    [InlineData("FFFFFFFF41")]
    public void A_length_that_runs_past_the_end_is_no_record(string hex)
    {
        ReadOnlyMemory<byte> payload = Convert.FromHexString(hex);

        Assert.False(Bundle.TryTake(ref payload, out _));
    }
}
