namespace Medip.Perf;

/// <summary>A stream of two-sided quotes and immediate orders that any matching engine can play.</summary>
internal static class Workload
{
    private const int FirstTaker = 100;
    private const int Takers = 30;

    private static readonly ushort[] QuoteSizes = [5, 5, 10, 10, 10, 15, 20, 25];

    public static Line[] Read(string path)
    {
        Line[] lines =
        [
            .. File.ReadLines(path).Select((text, index) => Line.Parse(text) ?? throw new InvalidDataException(
                $"{path}, line {index + 1}: expected Q,instrument,maker,bid,quantity,offer,quantity or " +
                "A,instrument,taker,B|S,limit,quantity, with prices from 1 to 100000 and other numbers up to 65535.")),
        ];
        return lines.Length > 0 ? lines : throw new InvalidDataException($"{path} holds no command.");
    }

    /// <summary>Nineteen commands in twenty are quotes around a mid price that wanders by a tick at a time.</summary>
    public static IEnumerable<Line> Generate(uint seed, int commands, int makers, int instruments = 40)
    {
        var dice = new MersenneTwister(seed);
        var mids = Enumerable.Range(0, instruments).Select(_ => 9000 + dice.Below(2001)).ToArray();
        var latest = new Line[instruments, makers];
        for (var n = 0; n < commands; n++)
        {
            var instrument = (ushort)dice.Below(instruments);
            mids[instrument] += dice.Below(10) == 0 ? Sign() : 0;
            yield return dice.Below(100) < 95 ? Quote(instrument) : Acceptance(instrument);
        }

        int Sign() => dice.Below(2) == 0 ? -1 : 1;

        ushort Size() => QuoteSizes[dice.Below(QuoteSizes.Length)];

        // Both prices always change, so that no engine's rules let the quote keep its place.
        Line Quote(ushort instrument)
        {
            var maker = (ushort)dice.Below(makers);
            var centre = mids[instrument] + dice.Below(3) - 1;
            ref var quote = ref latest[instrument, maker];
            int bid, offer;
            do
            {
                (bid, offer) = (centre - 1 - dice.Below(8), centre + 1 + dice.Below(8));
            }
            while (bid == quote.Price || offer == quote.Offer);

            return quote = new(LineKind.Quote, instrument, maker, Size(), bid, offer, Size());
        }

        Line Acceptance(ushort instrument)
        {
            var (sign, taker, size) = (Sign(), (ushort)(FirstTaker + dice.Below(Takers)), (ushort)(5 * (1 + dice.Below(6))));
            return new(
                sign > 0 ? LineKind.Buy : LineKind.Sell, instrument, taker, size, mids[instrument] + (sign * dice.Below(6)));
        }
    }
}
