using System.Globalization;
using Medip.Bonds;
using Medip.Engine;
using Medip.Files;
using Medip.Primitives;

namespace Medip.PostTrade.Tests;

/// <summary>Facts as the engine would record them. A day is a day of December 2026.</summary>
internal static class Sample
{
    public static readonly StoredJson Json = new(typeof(Fact).Assembly, typeof(TradeRegistered).Assembly);

    public static readonly Participant MM1 = new(
        "MM1", "Maker One", Role.Maker, Role.Maker, "PT", "TSTAPT20", Depository.Euroclear, "90001");

    public static readonly Participant MM2 = MM1 with
    {
        Code = "MM2",
        Bic = "TSTBFR20PAR",
        Depository = Depository.Clearstream,
        Account = "90002",
    };

    public static readonly Participant DL1 = MM1 with { Code = "DL1", Bic = "TSTGPT20", Account = "90007" };

    public static CancellationToken Cancel => TestContext.Current.CancellationToken;

    public static DateOnly Day(int day) => new(2026, 12, day);

    public static Instant At(int day, string time) => MarketTime.At(Day(day), TimeOnly.Parse(time, CultureInfo.InvariantCulture));

    /// <summary>DL1 buys OT 3% 2035 from MM1.</summary>
    public static TradeRegistered Bond(long id, int day = 21, decimal price = 93.3m, long quantity = 2_500_000) => Trade(
        id, day, "PTOTEAOE0005", "OT 3% 15Jun2035",
        new BondTerms(InstrumentType.OT, new(2035, 6, 15)) { Coupon = 3 }, price, quantity);

    /// <summary>MM2 buys a bill from DL1, across the two depositories.</summary>
    public static TradeRegistered Bill(long id, int day = 21, decimal yield = 2.12m, long quantity = 20_000_000) =>
        Trade(id, day, "PTTESTBT0032", "BT 19Nov2027", new BondTerms(InstrumentType.BT, new(2027, 11, 19)), yield, quantity) with
        {
            Buyer = MM2,
            Seller = DL1,
            Aggressor = Side.Sell,
        };

    public static DayClosed Close(int day = 21, params ObligationResult[] obligations) =>
        new(Day(day), [.. obligations]) { Time = At(day, "17:30") };

    public static TradeCancelled Cancelled(long id, int day = 21, string why = "Wrong bond") =>
        new(id, "PTOTEAOE0005", "DL1", "MM1", CancellationGround.MajorFailure, "ops", why) { Time = At(day, "18:00") };

    public static TradeMarked Marked(long id, bool anomalous = true) => new(id, anomalous, "ops", "") { Time = At(22, "10:00") };

    public static SettlementReported Reported(long id, bool settled, int day) =>
        new(id, "DL1", "MM1", settled, Day(day), settled ? "" : "LACK") { Time = At(30, "10:00") };

    public static Register RegisterOf(params IEnumerable<Fact> facts)
    {
        var register = Register.OpenTemporary(Json);
        register.Add(facts);
        return register;
    }

    public static void Add(this Register register, params IEnumerable<Fact> facts) =>
        register.Apply(register.Position + 1, [.. facts]);

    public static IEnumerable<long> Ids(this IEnumerable<RegisteredTrade> trades) => trades.Select(row => row.Trade.TradeId);

    public static IEnumerable<long> Range(long first, int count) => Enumerable.Range(0, count).Select(i => first + i);

    public static string[] Lines(this Report report) => report.ToString(ReportFormat.Csv).TrimEnd('\n').Split('\n');

    private static TradeRegistered Trade(
        long id, int day, string isin, string description, BondTerms terms, decimal level, long quantity)
    {
        var settlement = TargetCalendar.AddTradingDays(Day(day), terms.Type == InstrumentType.BT ? 2 : 3);
        var (principal, accrued) = Pricing.Settle(terms, settlement, level, quantity);
        return new TradeRegistered(
            id, isin, description, terms, DL1, MM1, Side.Buy, TradeOrigin.Acceptance,
            quantity, level, settlement, principal, accrued)
        {
            Time = At(day, "09:00"),
        };
    }
}
