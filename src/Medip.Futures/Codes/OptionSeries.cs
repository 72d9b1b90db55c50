namespace Medip.Futures;

/// <summary>A new option series (notice 002/2006-DG, item 2): a character each for month, year, type and sequence.</summary>
/// <param name="Number">From 1 to 124: each type has four characters, and each of those 31 sequence characters.</param>
internal sealed record OptionSeries(ContractMonth Month, OptionType Type, int Number)
{
    public const int PerType = 124;

    private const string Sequence = "0123456789BCDFGHJKLMNPQRSTVWXYZ";
    private const string Years = "0123456789BCDFGHJKLMNPQRSTVWXY";

    // Four each: American call, American put, European call, European put; first on the spot, then on the future.
    private const string Types = "0123456789BCDFGHIJKLMNPQRSTVWXYZ";

    public static OptionSeries? Read(string text, DateOnly reference) =>
        text.Length == 4
        && (Place(MaturityCode.MonthLetters, text[0]), Place(Years, text[1]), Place(Types, text[2]), Place(Sequence, text[3]))
            is ( >= 0 and var month, >= 0 and var year, >= 0 and var type, >= 0 and var sequence)
            ? new(
                CodeYears.Coming(month + 1, year, Years.Length, reference),
                new(IsCall: type / 4 % 2 == 0, IsOnFuture: type >= 16, IsAmerican: type / 8 % 2 == 0),
                (type % 4 * Sequence.Length) + sequence + 1)
            : null;

    /// <exception cref="FormatException">The number is not one of the 124.</exception>
    public string Write()
    {
        if (Number is < 1 or > PerType)
        {
            throw new FormatException($"A series has a number from 1 to {PerType}, not {Number}.");
        }

        var (block, sequence) = Math.DivRem(Number - 1, Sequence.Length);
        var type = (Type.IsOnFuture ? 16 : 0) + (Type.IsAmerican == true ? 0 : 8) + (Type.IsCall ? 0 : 4) + block;
        var year = (Month.Year + 10) % Years.Length; // The cycle starts in 2000, 2030 and so on.
        return $"{MaturityCode.MonthLetters[Month.Month - 1]}{Years[year]}{Types[type]}{Sequence[sequence]}";
    }

    private static int Place(string characters, char c) => characters.IndexOf(c, StringComparison.Ordinal);
}
