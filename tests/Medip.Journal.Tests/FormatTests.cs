namespace Medip.Journal.Tests;

/// <summary>Files of format version 1, built from the tables of docs/storage.md. Every later release must read them.</summary>
public sealed class FormatTests
{
    private readonly SimulatedDisk _disk = new();

    [Fact]
    public void A_journal_of_version_1_is_read()
    {
        const string EndMark = "0600000000000000FFFFFFFF00000000374849B2";
        using (var file = _disk.Create("/segment-00000000000000000005.log"))
        {
            file.Write(0, Convert.FromHexString("4D454449504A4E4C0100000007000000050000000000000000020000443322116BE81187"));
            file.Write(512, Convert.FromHexString("05000000000000000500000068852D35EA779D3A7472616465"));
            file.Write(1024, Convert.FromHexString(EndMark + EndMark));
        }

        _disk.WriteUnsynced("/newest", Convert.FromHexString("0500000000000000C04D09E4"));
        using var reader = new JournalReader(_disk, "/");

        Assert.True(reader.TryRead(out var record));
        Assert.Equal((5, 7), (record.Number, record.EngineVersion));
        Assert.Equal("trade"u8, record.Payload.Span);
        Assert.Equal(new JournalSummary(5, 5, 1, null), reader.ReadToEnd());
        Assert.True(reader.Extents[0].IsClosed);
    }

    [Fact]
    public void A_bundle_of_version_1_is_read()
    {
        using (var file = _disk.Create("/segment-00000000000000000005.log"))
        {
            file.Write(0, Convert.FromHexString("4D454449504A4E4C0100000007000000050000000000000000020000443322116BE81187"));
            file.Write(512, Convert.FromHexString("05000000000000000F000040CDCA69E8FA75CFA8030000006275790400000073656C6C"));
            file.Write(1024, new byte[512]);
        }

        using var reader = new JournalReader(_disk, "/", from: 6);

        Assert.True(reader.TryRead(out var record));
        Assert.Equal("sell"u8, record.Payload.Span);
        Assert.Equal(new JournalSummary(6, 6, 1, null), reader.ReadToEnd());
    }

    [Fact]
    public void A_sealed_file_is_written_as_version_1()
    {
        new FactStore(_disk, "/").Write(1, 2, stream => stream.Write("trade"u8));

        Assert.Equal(
            "4D45444950534C440100000001000000000000000200000000000000050000000000000068852D35EB6A0DB57472616465",
            Convert.ToHexString(_disk.ReadAllBytes("/00000000000000000001-00000000000000000002.facts")));
    }
}
