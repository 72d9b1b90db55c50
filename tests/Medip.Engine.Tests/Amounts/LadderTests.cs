namespace Medip.Engine.Tests;

public class LadderTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(64)]
    [InlineData(1_000)]
    [InlineData(100_000)]
    [InlineData(999_999_937)]
    public void A_ladder_holds_what_division_and_comparison_would(long step)
    {
        var dice = new Random((int)step);
        for (var round = 0; round < 500; round++)
        {
            // About half of these ladders have no rung.
            var (lowest, highest) = (Near(), Near());
            var ladder = new Ladder(lowest, highest, step);
            long[] values =
            [
                lowest - 1, lowest, highest, highest + 1, long.MinValue, long.MaxValue, long.MinValue / step * step,
                long.MaxValue / step * step, dice.NextInt64(), .. Enumerable.Range(-12, 25).Select(rung => rung * step), Near(),
            ];

            Assert.Equal(
                values.Where(value => value % step == 0 && value >= lowest && value <= highest), values.Where(ladder.Holds));
        }

        long Near() => (dice.Next(-10, 11) * step) + dice.Next(-1, 2);
    }
}
