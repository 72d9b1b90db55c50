using System.Globalization;

namespace Medip.PostTrade.Tests;

public class SwiftTextTests
{
    [Theory]
    [InlineData("0.00", "0,")]
    [InlineData("2500000", "2500000,")]
    [InlineData("93.30", "93,3")]
    [InlineData("-0.015", "0,015")]
    public void A_number_has_a_comma_and_no_sign(string number, string expected) =>
        Assert.Equal(expected, SwiftText.Number(decimal.Parse(number, CultureInfo.InvariantCulture)));

    [Theory]
    [InlineData("Obrigação  4,1% Março", "Obrigacao 4,1 PCT Marco")]
    [InlineData("Marc\u0327o – 1ª ÚNICA ý’", "Marco - 1a UNICA y'")]
    [InlineData("A&B {1:x}\r\n", "A+B 1:x")]
    public void Text_keeps_its_sense_in_the_X_character_set(string text, string expected) =>
        Assert.Equal(expected, SwiftText.Clean(text));

    [Fact]
    public void Lines_break_between_words() => Assert.Equal(
        ["Obrigacoes do Tesouro de Rendimento", "Variavel 2031"],
        SwiftText.Lines("Obrigações do Tesouro de Rendimento Variável 2031"));

    [Fact]
    public void No_text_can_open_a_field_or_end_the_message()
    {
        var random = new Random(1);
        var texts = Enumerable.Range(0, 500)
            .Select(length => random.GetString(":-/ {}\r\n%\0\ud83dç€_xxxxxxxx", length % 200));

        Assert.All(
            texts.SelectMany(SwiftText.Lines),
            line => Assert.Matches(@"\A(?![:\-/ ])[A-Za-z0-9/\-?:().,'+ ]{1,35}\z", line));
    }
}
