using System.Text;
using System.Text.RegularExpressions;
using Google.Protobuf.Reflection;
using Medip.Bonds;

namespace Medip.Server.Tests.Fuzzing;

/// <summary>Likely and extreme values for a field, by its name.</summary>
internal sealed partial class RandomValues(Random luck, TestVenue venue, StageHand stage)
{
    /// <summary>In rising order within each kind.</summary>
    public static readonly string[] Figures =
    [
        "0", "0.000001", "0.1", "1", "2", "3", "10", "12", "15", "24", "28", "60", "100", "120", "256", "360", "365", "600",
        "720", "1200", "3600", "10000", "86400", "1000000", "1000000000", "100000000000", "00:00", "08:10", "17:00", "23:59:59",
        "false", "true",
    ];

    public static readonly string LongText = new('w', 20_000);

    private static readonly string[] NewIsins =
        [.. Enumerable.Range(0, 300).Select(n => $"PTFUZZ{n:D6}").Where(isin => Bonds.Isin.Problem(isin) is null)];

    private static readonly string[] WildDates =
    [
        "0001-01-01", "1899-12-31", "1900-01-01", "1999-12-31", "2000-01-01", "2028-02-29", "2027-02-30", "2199-12-31",
        "2200-12-31", "9999-12-31",
    ];

    private static readonly string[] WildNumbers =
    [
        "0", "-0", "-1", "0.01", "0.001", "0.000001", "0.0000000001", "-99.999", "-100", "-0.015", "99.999", "100", "999.99",
        "1000", "-1000", "2147.483648", "999999999999999.9999999999", "-999999999999999", "79228162514264337593543950336",
        "1e400", "NaN", "1,5", "٩٩", "1".PadLeft(20_000, '0'),
    ];

    private static readonly string[] WildWords =
    [
        " ", "\0", "a\nb", "\u202Eabc", "😀", "İı", "=1+1", "'; DROP TABLE trades; --", "{0} {Key} %n", "../../x", "@operators",
        "venue", "mm1", new('é', 140), new('w', 2000), LongText,
    ];

    private DateOnly Today => venue.Venue.View.Date;

    public T Pick<T>(params T[] choices) => choices[luck.Next(choices.Length)];

    public string Date() => $"{Today.AddDays(Pick(0, 0, 0, 1, 1, 3, -1, 15, 40, 100, 400)):O}";

    /// <summary>Two busy ones, the latest listed, or any.</summary>
    public string Isin() => venue.Venue.View.Instruments is var listed && luck.Next(2) == 0
        ? Pick(TestVenue.Bond, TestVenue.Bond, TestVenue.Bill)
        : Pick(listed[^1], listed[^1], listed[luck.Next(listed.Length)]).Instrument.Isin;

    public string WildText(string name) => luck.Next(4) == 0 ? Pick([.. WildWords, venue.SecretOf("issuer")])
        : IsDate(name) ? Pick(WildDates)
        : IsDecimal(name) || name == "value" ? Pick(WildNumbers)
        : name.EndsWith("time", StringComparison.Ordinal) ? Pick("00:00", "23:59:59", "24:00", "7:5")
        : Pick([.. WildWords, venue.SecretOf("issuer")]);

    public string Text(FieldDescriptor field) => field.Name switch
    {
        "isin" when field.ContainingType.Name == "Instrument" => Pick(NewIsins),
        "isin" when field.ContainingType.Name == "AssignMakersRequest" => Pick("PTOTEVOE0018", "PTOTEOOE0033", Isin()),
        "isin" or "isins" or "exclude" => Isin(),
        "code" => Pick("NEW1", "NEW2", "NEW3"),
        "makers" => $"MM{luck.Next(1, 6)}",
        "participants" => $"MM{luck.Next(2, 7)}",
        "participant" when field.ContainingType.Name.Contains("Applicant", StringComparison.Ordinal) =>
            Pick("NEW1", "NEW2", "NEW3"),
        "participant" or "sponsor" or "replacement" =>
            Pick("MM1", "MM1", "MM2", "MM3", "MM4", "MM5", "MM6", "DL1", "DL2", "AD1", "NEW1"),
        "contract" or "contracts" or "supplied" => Pick(StageHand.Contracts),
        "month" => Pick(stage.Months),
        "json" => Contract(),
        "price" or "subscription_price" or "cum_price" or "value" => Pick("0.55", "0.55", "0.56", "8000", "8000", "120000"),
        "new_shares" or "opportunity_cost" => Pick("0.25", "1", "3"),
        "country" => Pick("PT", "FR"),
        "bic" => "TSTZPT20",
        "account" => $"{luck.Next(10_000, 99_999)}",
        "name" when field.ContainingType.Name == "GetReportRequest" =>
            Pick([.. ReportCatalogue.For(venue.Venue.View.Callers.Find(venue.SecretOf("operator"))!).Select(kind => kind.Name)]),
        "id" or "reference" => $"R{luck.Next(luck.Next(2) == 0 ? 3 : 100)}",
        "maturity" => $"{Today.AddDays(Pick(2, 5, 200, 364, 3000, 36_000, 63_000)):O}",
        "learned_date" or "issue_date" => $"{Today.AddDays(Pick(0, -1, -30, -300, 5)):O}",
        "bid" => Pick("93.10", "93.10", "93.40", "2.020", "0.01", "-0.500", "999.98"),
        "offer" => Pick("93.30", "93.30", "93.50", "2.000", "0.02", "-0.600", "999.99"),
        "limit" or "quote" => Pick("93.00", "93.60", "93.60", "1.900", "2.100", "0.01", "-0.600", "999.99"),
        "fine" or "amount" => Pick("2000", "20000", "0.01", "999999999.99"),
        var name when IsDate(name) => Date(),
        var name when IsDecimal(name) => Pick("3", "4.125", "0", "15", "99.5", "10.00"),
        var name when name.EndsWith("time", StringComparison.Ordinal) => Pick("08:45", "12:00", "17:45", "23:59"),
        _ => "Some words",
    };

    public long Number(FieldDescriptor field, bool isWild) =>
        field.Name == "quantity" && field.ContainingType.Name.Contains("Futures", StringComparison.Ordinal) && !isWild
            ? luck.Next(1, 9)
            : Number(field.Name, isWild);

    // A supplied contract with its bytes mutated, or with one of its numbers at an extreme.
    private string Contract()
    {
        var json = File.ReadAllText(Repository.PathTo("samples", "contracts", $"{Pick(StageHand.Contracts)}.json"));
        var number = Pick([.. StoredNumber().Matches(json).Cast<Match>()]);
        return luck.Next(3) == 0
            ? Encoding.UTF8.GetString(Mutation.Mutate(Encoding.UTF8.GetBytes(json), luck))
            : json.Remove(number.Index, number.Length).Insert(number.Index, Pick(Pick(WildNumbers), Pick(Figures)));
    }

    private long Number(string name, bool isWild) =>
        isWild
            ? Pick(0, -1, 1, 100_000, -10_000_000, int.MaxValue, 100_000_000_000, 1L << 50, long.MaxValue, long.MinValue)
        : name.EndsWith("quantity", StringComparison.Ordinal)
            ? Pick(10_000_000, 10_000_000, 25_000_000, 1_000_000, Engine.Quantity.Largest.Euros)
        : name.Contains("worth", StringComparison.Ordinal) || name is "guarantees" or "amount" or "committed_amount"
            ? Pick(300_000_000, 6_000_000_000)
        : name == "trade_id" && luck.Next(4) > 0 ? stage.LastTrade
        : name == "request_id" ? stage.LastConsentRequest
        : name == "key_id" ? venue.Venue.View.Keys.Length
        : name.EndsWith("months", StringComparison.Ordinal) ? Pick(12, 120)
        : Pick(1, 1, 2, 3, luck.Next(1, 20));

    private static bool IsDate(string name) =>
        name.EndsWith("date", StringComparison.Ordinal) || name is "maturity" or "first_coupon";

    private static bool IsDecimal(string name) =>
        name is "bid" or "offer" or "limit" or "quote" or "coupon" or "max_spread" or "fine" or "amount" or "percent" or "value"
            or "lowest" or "highest" or "new_shares" or "opportunity_cost"
        || name.Contains("price", StringComparison.Ordinal) || name.Contains("quote", StringComparison.Ordinal);

    [GeneratedRegex(@"(?<=: )[0-9.]+")]
    private static partial Regex StoredNumber();
}
