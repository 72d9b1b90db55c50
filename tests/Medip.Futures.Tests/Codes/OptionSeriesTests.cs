namespace Medip.Futures.Tests;

public sealed class OptionSeriesTests
{
    private static readonly DateOnly NoticeDate = new(2006, 1, 16);

    [Theory]
    [InlineData("0123", "American call on the spot")]
    [InlineData("4567", "American put on the spot")]
    [InlineData("89BC", "European call on the spot")]
    [InlineData("DFGH", "European put on the spot")]
    [InlineData("IJKL", "American call on the future")]
    [InlineData("MNPQ", "American put on the future")]
    [InlineData("RSTV", "European call on the future")]
    [InlineData("WXYZ", "European put on the future")]
    public void Each_type_has_four_characters_and_124_series(string characters, string type)
    {
        var series = characters.SelectMany(
            c => "0123456789BCDFGHJKLMNPQRSTVWXYZ".Select(s => OptionSeries.Read($"F6{c}{s}", NoticeDate)!)).ToList();

        Assert.Equal(Enumerable.Range(1, 124), series.Select(each => each.Number));
        Assert.All(series, each => Assert.Equal(type, each.Type.ToString()));
    }

    [Fact]
    public void The_notices_two_examples()
    {
        Assert.Equal("F600", new OptionSeries(new(2006, 1), new(IsCall: true, IsOnFuture: false, IsAmerican: true), 1).Write());
        Assert.Equal("GJR0", new OptionSeries(new(2016, 2), new(IsCall: true, IsOnFuture: true, IsAmerican: false), 1).Write());
    }

    [Fact]
    public void Years_run_for_thirty_without_vowels_or_Z_and_begin_again_in_2030() => Assert.Equal(
        "0123456789BCDFGHJKLMNPQRSTVWXY0123456789BC",
        string.Concat(
            Enumerable.Range(2000, 42).Select(year => new OptionSeries(new(year, 1), new(true, true, true), 1).Write()[1])));

    [Theory]
    [InlineData("FZ00")]
    [InlineData("FA00")]
    [InlineData("F6A0")]
    [InlineData("F60I")]
    [InlineData("A600")]
    public void Characters_outside_the_tables_are_refused(string code) => Assert.Null(OptionSeries.Read(code, NoticeDate));

    [Fact]
    public void Every_series_of_thirty_years_reads_back_as_it_was_written()
    {
        var all = from ahead in Enumerable.Range(0, 360)
                  from type in Enumerable.Range(0, 8)
                  from number in Enumerable.Range(1, OptionSeries.PerType)
                  select new OptionSeries(
                      ContractMonth.Of(NoticeDate) + ahead, new((type & 1) > 0, (type & 2) > 0, (type & 4) > 0), number);

        Assert.DoesNotContain(all, series => OptionSeries.Read(series.Write(), NoticeDate) != series);
    }

    [Theory]
    [InlineData(1, 25, "call on the spot")]
    [InlineData(26, 50, "put on the spot")]
    [InlineData(51, 62, "European call on the future")]
    [InlineData(63, 75, "American call on the future")]
    [InlineData(76, 87, "European put on the future")]
    [InlineData(88, 99, "American put on the future")]
    public void An_old_series_tells_its_type_by_its_number(int first, int last, string type) => Assert.All(
        Enumerable.Range(first, last - first + 1).Select(number => $"JA{number:D2}"),
        code => Assert.Equal((type, code), (OldOptionSeries.Read(code)!.Type.ToString(), OldOptionSeries.Read(code)!.Write())));
}
