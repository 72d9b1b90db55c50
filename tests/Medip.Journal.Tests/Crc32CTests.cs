namespace Medip.Journal.Tests;

public sealed class Crc32CTests
{
    [Fact]
    public void Gives_the_standard_check_value_whole_or_in_pieces()
    {
        Assert.Equal(0xE3069283, Crc32C.Of("123456789"u8));
        Assert.Equal(0xE3069283, Crc32C.Of("456789"u8, Crc32C.Of("123"u8)));
    }
}
