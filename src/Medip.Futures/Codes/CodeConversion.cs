namespace Medip.Futures;

/// <summary>
/// Turns BM&amp;F codes into one scheme. Maturities convert by rule. Option series convert only by the exchange's table
/// (notice 002/2006-DG, item 4).
/// </summary>
internal sealed class CodeConversion(CodeScheme to, DateOnly reference)
{
    private readonly Dictionary<(string Commodity, string Code), string> series = [];

    public static FormatException Unreadable(string code) => new(
        $"'{code}' is not a BM&F code. A maturity is like JAN7, F07, DOLK6, DOLK06 or DOLX10C002900, "
        + "an old option series like JA01, and a new one like F601.");

    public static string Tidy(string text) => text.Trim().ToUpperInvariant();

    /// <summary>Adds a row of the table. With an empty commodity it holds for all.</summary>
    /// <exception cref="FormatException">The row is unsound, or contradicts an earlier one.</exception>
    public void AddSeries(string commodity, string oldCode, string newCode)
    {
        (commodity, oldCode, newCode) = (Tidy(commodity), Tidy(oldCode), Tidy(newCode));
        var was = OldOptionSeries.Read(oldCode)
            ?? throw new FormatException($"'{oldCode}' is not an old option series, such as JA01.");
        var now = OptionSeries.Read(newCode, reference)
            ?? throw new FormatException($"'{newCode}' is not a new option series, such as F601.");
        if (!was.Type.Agrees(now.Type))
        {
            throw new FormatException($"The types differ: {oldCode} is '{was.Type}' and {newCode} is '{now.Type}'.");
        }

        var (from, into) = to == CodeScheme.New ? (oldCode, newCode) : (newCode, oldCode);
        if (!series.TryAdd((commodity, from), into) && series[(commodity, from)] != into)
        {
            throw new FormatException($"{from} converts to both {series[(commodity, from)]} and {into}.");
        }
    }

    /// <summary>A code that can only be in the wanted scheme already comes back as it is.</summary>
    /// <exception cref="FormatException">Says why the code cannot be converted.</exception>
    public (string Commodity, string Code) Convert(string commodity, string code)
    {
        (commodity, code) = (Tidy(commodity), Tidy(code));
        if (commodity.Length is not (0 or 3) || !commodity.All(Contract.IsCapitalOrDigit))
        {
            throw new FormatException($"'{commodity}' is not a commodity, which is three letters or digits, such as DOL.");
        }

        if (code is MaturityCode.LongDeposits or MaturityCode.Deposits && to == CodeScheme.New)
        {
            return (commodity, MaturityCode.Deposits);
        }

        if (MaturityCode.Read(code, commodity, reference) is var (maturity, _))
        {
            return commodity == "" || Renamed(commodity) == maturity.Commodity
                ? maturity.Write(to, reference)
                : throw new FormatException($"{code} is not a code of the commodity {commodity}.");
        }

        if ((series.GetValueOrDefault((commodity, code)) ?? series.GetValueOrDefault(("", code))) is { } converted)
        {
            return (to == CodeScheme.New ? Renamed(commodity) : commodity, converted);
        }

        // JN26 reads in both schemes, so it must be in the table: passing it on could leave an old series unconverted.
        var (isOld, isNew) = (OldOptionSeries.Read(code) is not null, OptionSeries.Read(code, reference) is not null);
        return (to == CodeScheme.New ? isOld : isNew)
                ? throw new FormatException(
                    $"The option series {code} converts only by the exchange's table, and no row of it gives {code}.")
            : isOld || isNew ? (commodity, code)
            : throw Unreadable(code);
    }

    private static string Renamed(string commodity) => commodity == MaturityCode.LongDeposits ? MaturityCode.Deposits : commodity;
}
