namespace Medip.Files.Tests;

public class ConventionsTests
{
    [Theory]
    [InlineData("face_size,rate\n4.125,1", "4.125")]
    [InlineData("face_size;rate\n4,125;1", "4.125")]
    [InlineData("face_size;rate\n4.125;2.130", "4.125")]
    [InlineData("face_size;rate\n4.125;2,130", "4125")]
    [InlineData("face_size;rate\n4.125;2.5\n1.000.000;", "4125")]
    [InlineData("face_size,rate\n\"4,125\",\"2,5\"", "4.125")]
    [InlineData("face_size,rate\n\"4,125\",2.5", "4125")]
    [InlineData("face_size;rate\n4.125;1", "'4.125' is ambiguous")]
    [InlineData("face_size,rate\n\"4,125\",1", "'4,125' is ambiguous")]
    [InlineData("face_size\trate\n4,125\t1", "'4,125' is ambiguous")]
    [InlineData("face_size;rate\n4,125;\n1.5;\n1,5;", "'4,125' is ambiguous")]
    [InlineData("face_size;name\n4.125;1.5", "'4.125' is ambiguous")]
    public void A_decimal_with_three_digits_after_its_mark_follows_the_file(string text, string expected) =>
        Assert.Equal(expected, Sample.Cell(text, Sample.Size, row => $"{row.Decimal(Sample.Size)}").Split(':')[0]);

    [Theory]
    [InlineData("face_size;rate\n500.000;1", "500000")]
    [InlineData("face_size,rate\n\"500,000\",1", "500000")]
    [InlineData("face_size;rate\n500,000;93.1", "500000")]
    [InlineData("face_size,rate\n500.000,1", "Write 500000 or 500.")]
    [InlineData("face_size;rate\n500.000;93.1", "Write 500000 or 500.")]
    [InlineData("face_size;rate\n500,000;93,1", "Write 500000 or 500.")]
    public void A_whole_number_is_never_cut_to_a_thousandth(string text, string expected) =>
        Assert.Equal(expected, Sample.Cell(text, Sample.Size, row => $"{row.Whole(Sample.Size)}").Split(". ")[^1]);

    [Theory]
    [InlineData("day,rate\n05/01/2027,\n15/04/2037,", "2027-01-05")]
    [InlineData("day;rate\n5/1/2027;\n4/15/2037;", "2027-05-01")]
    [InlineData("day;rate\n05/01/2027;1", "2027-01-05")]
    [InlineData("day\trate\n05/01/2027\t93,1", "2027-01-05")]
    [InlineData("day,rate\n05.01.2027,1", "2027-01-05")]
    [InlineData("day,rate\n05/05/2027,1", "2027-05-05")]
    [InlineData("day,rate\n05/01/2027,1", "Write 2027-01-05 or 2027-05-01.")]
    [InlineData("day;rate\n05/01/2027;93.1", "Write 2027-01-05 or 2027-05-01.")]
    [InlineData("day;rate\n05/01/2027;\n15/04/2037;\n04/15/2037;", "Write 2027-01-05 or 2027-05-01.")]
    public void The_order_of_day_and_month_follows_the_file(string text, string expected) =>
        Assert.Equal(expected, Sample.Cell(text, Sample.Day, row => $"{row.Date(Sample.Day):O}").Split(". ")[^1]);
}
