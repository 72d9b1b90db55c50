using CsCheck;

namespace Medip.Engine.Tests;

public class RotationTests
{
    private const string Seed = "0000AnnexL01";

    private static readonly Gen<Segment> Segments = Gen.Select(
        Gen.OneOf(Gen.Int[1, 12], Gen.Int[1, 256]), Gen.Int[0, 9].Array[1, 4], Gen.Int[1, 6], Gen.Int[0, 1200],
        (makers, buckets, least, month) => new Segment(makers, buckets, least, new DateOnly(2000, 1, 1).AddMonths(month)));

    [Fact]
    public void Every_draw_meets_Annex_L() => ForAll(segment =>
    {
        var draw = segment.Draw(0);

        Assert.Equal(segment.Buckets.SelectMany(bucket => bucket), draw.Keys);
        Assert.All(draw.Values, makers => Assert.True(makers.Count >= Math.Min(segment.Least, segment.Makers.Length)));
        Assert.All(
            segment.Buckets, bucket => Assert.True(bucket.SelectMany(isin => draw[isin]).ToHashSet().SetEquals(segment.Makers)));
    });

    [Fact]
    public void No_maker_has_two_instruments_more_than_another_in_a_bucket_or_in_all() => ForAll(segment =>
    {
        var draw = segment.Draw(0);

        Assert.All(segment.Buckets.Append([.. draw.Keys]), isins =>
        {
            var loads = segment.Makers.Select(maker => isins.Count(isin => draw[isin].Contains(maker))).ToList();
            Assert.InRange(loads.Max() - loads.Min(), 0, 1);
        });
    });

    [Fact]
    public void In_as_many_months_as_there_are_makers_each_has_had_every_instrument_equally_often() => ForAll(segment =>
    {
        var months = Enumerable.Range(0, segment.Makers.Length).Select(segment.Draw).ToList();

        Assert.All(months[0].Keys, isin => Assert.Single(
            segment.Makers.Select(maker => months.Count(draw => draw[isin].Contains(maker))).Distinct()));
    });

    [Fact]
    public void An_instrument_changes_hands_each_month_unless_every_maker_has_it() => ForAll(segment =>
    {
        var (draw, next) = (segment.Draw(0), segment.Draw(1));

        Assert.All(draw, held => Assert.Equal(held.Value.Count == segment.Makers.Length, held.Value.SetEquals(next[held.Key])));
    });

    [Fact]
    public void No_more_is_asked_of_the_makers_than_Annex_L_needs()
    {
        var draw = new Segment(10, [1, 2, 3], 4, new(2026, 11, 1)).Draw(0);

        Assert.Equal([10, 5, 5, 4, 4, 4], draw.Values.Select(makers => makers.Count));
    }

    [Fact]
    public void With_no_makers_nothing_is_drawn() => Assert.Empty(new Segment(0, [3], 4, new(2026, 11, 1)).Draw(0));

    // CsCheck seeds only its first case, so the cases are taken from one seeded stream.
    private static void ForAll(Action<Segment> property)
    {
        var random = PCG.Parse(Seed);
        for (var i = 0; i < 200; i++)
        {
            property(Segments.Generate(random, null, out _));
        }
    }

    private sealed class Segment(int makers, int[] buckets, int least, DateOnly month)
    {
        public int Least => least;

        public string[] Makers { get; } = [.. Enumerable.Range(1, makers).Select(number => $"MM{number}")];

        public string[][] Buckets { get; } =
        [
            .. buckets.Where(size => size > 0)
                .Select((size, bucket) => Enumerable.Range(0, size).Select(i => $"{bucket}-{i}").ToArray()),
        ];

        public OrderedDictionary<string, HashSet<string>> Draw(int monthsLater) => new(
            Rotation.Draw(month.AddMonths(monthsLater), Buckets, Makers, least)
                .Select(held => KeyValuePair.Create(held.Isin, held.Makers.ToHashSet())));
    }
}
