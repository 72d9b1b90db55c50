namespace Medip.Journal.Tests;

public sealed class FactStoreTests
{
    private readonly SimulatedDisk _disk = new();
    private readonly FactStore _store;

    public FactStoreTests()
    {
        _store = new FactStore(_disk, "/");
        _store.Write(1, 4, stream => stream.WriteByte(1));
        _store.Write(5, 5, stream => stream.WriteByte(2));
        _store.Write(6, 20, stream => stream.WriteByte(3));
    }

    [Theory]
    [InlineData(6, 20)]
    [InlineData(20, 30)]
    [InlineData(22, 30)]
    [InlineData(21, 20)]
    public void No_fact_is_sealed_twice_or_skipped(long first, long last)
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => _store.Write(first, last, stream => stream.WriteByte(4)));

        Assert.Equal([(1, 4), (5, 5), (6, 20)], _store.List().Select(file => (file.First, file.Last)));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_missing_file_is_damage(int missing)
    {
        var files = _store.List();
        _disk.Delete(files[missing].Path);

        Assert.Equal(files[missing + 1].Path, Assert.Throws<DamagedFileException>(_store.Verify).File);
    }
}
