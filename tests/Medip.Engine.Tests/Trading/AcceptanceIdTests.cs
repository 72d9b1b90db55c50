namespace Medip.Engine.Tests;

public class AcceptanceIdTests
{
    [Theory]
    [InlineData("a", 40, true)]
    [InlineData("a", 41, false)]
    [InlineData("ç", 20, true)]
    [InlineData("ç", 21, false)]
    [InlineData("a", 0, false)]
    [InlineData("a\0", 1, false)]
    [InlineData("a\n", 1, false)]
    public void An_id_is_one_to_forty_bytes_of_text(string part, int times, bool valid)
    {
        var text = string.Concat(Enumerable.Repeat(part, times));

        Assert.Equal(valid, AcceptanceId.TryParse(text, out var id));
        Assert.True(!valid || id.ToString() == text);
    }

    [Fact]
    public void Ids_that_differ_in_their_last_byte_are_different()
    {
        var stem = new string('a', 39);

        Assert.False(AcceptanceId.Parse(stem + "1").Equals(AcceptanceId.Parse(stem + "2")));
        Assert.True(AcceptanceId.Parse(stem + "1").Equals(AcceptanceId.Parse(stem + "1")));
    }
}
