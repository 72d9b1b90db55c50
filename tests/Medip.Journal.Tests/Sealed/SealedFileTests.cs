namespace Medip.Journal.Tests;

public sealed class SealedFileTests
{
    private readonly SimulatedDisk _disk = new();

    private SealedFile File => new(_disk, "/file", 3, 7);

    [Fact]
    public void Content_comes_back_even_if_its_writer_closed_the_stream()
    {
        var text = string.Join(' ', Enumerable.Range(0, 50_000));
        File.Write(stream =>
        {
            using var writer = new StreamWriter(stream);
            writer.Write(text);
        });

        using var reader = new StreamReader(File.OpenRead());
        Assert.Equal(text, reader.ReadToEnd());
    }

    [Fact]
    public void Any_flipped_byte_or_other_length_is_damage()
    {
        File.Write(stream => stream.Write("content"u8));
        var sound = _disk.ReadAllBytes("/file");
        var flipped = sound.Select((value, at) => (byte[])[.. sound[..at], (byte)~value, .. sound[(at + 1)..]]);
        foreach (var damaged in flipped.Concat(sound.Select((_, at) => sound[..at])).Append([.. sound, 0]))
        {
            _disk.WriteUnsynced("/file", damaged);
            Assert.Equal("/file", Assert.Throws<DamagedFileException>(File.OpenRead).File);
        }
    }

    [Fact]
    public void A_file_under_another_name_is_damage()
    {
        File.Write(stream => stream.WriteByte(1));

        Assert.NotNull(new SealedFile(_disk, "/file", 3, 8).FindDamage());
    }

    [Fact]
    public void Only_a_damaged_file_is_written_again()
    {
        File.Write(stream => stream.WriteByte(1));
        File.Write(stream => stream.WriteByte(2));
        Assert.Equal(1, _disk.ReadAllBytes("/file")[^1]);

        Rig.Flip(_disk, "/file", 0);
        File.Write(stream => stream.WriteByte(3));
        Assert.Equal(3, _disk.ReadAllBytes("/file")[^1]);
    }

    [Fact]
    public void A_writer_that_throws_seals_nothing()
    {
        Assert.Throws<InvalidOperationException>(() => File.Write(_ => throw new InvalidOperationException()));

        Assert.False(_disk.FileExists("/file"));
    }
}
