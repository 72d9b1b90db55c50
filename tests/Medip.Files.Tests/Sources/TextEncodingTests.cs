using System.Text;

namespace Medip.Files.Tests;

public class TextEncodingTests
{
    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1201, false)]
    [InlineData(12000, true)]
    [InlineData(1252, false)]
    public void Text_is_the_same_in_each_encoding(int codePage, bool marked) => Assert.Equal(
        ["AÇÃO “março” 5€|1||"],
        Sample.Read(Page(codePage).GetBytes($"{(marked ? "\uFEFF" : "")}\"descrição\";cupão\r\nAÇÃO “março” 5€;1")));

    [Theory]
    [InlineData(850, "Instituição")]
    [InlineData(10000, "Instituição")]
    [InlineData(1251, "Банк")]
    public void Another_code_page_is_refused_rather_than_garbled(int codePage, string name) =>
        Assert.StartsWith("f.csv, line 2: The text's encoding", Sample.Refusal(Page(codePage).GetBytes($"name,rate\n{name},1")));

    [Fact]
    public void A_stray_byte_in_utf8_is_refused_on_its_line() =>
        Assert.StartsWith("f.csv, line 3: The file mixes", Sample.Refusal([.. "name,rate\nação,1\nZo"u8, 0xEB, .. ",2"u8]));

    private static Encoding Page(int number) =>
        CodePagesEncodingProvider.Instance.GetEncoding(number) ?? Encoding.GetEncoding(number);
}
