using System.Globalization;
using CsvHelper;

namespace Medip.Testing;

/// <summary>Reads settlement messages back with readers that share no code with the venue.</summary>
internal static class OutsideChecks
{
    /// <summary>Every instruction under a folder, once both standards have passed their checks and said the same.</summary>
    public static IReadOnlyList<ReadInstruction> Read(string folder)
    {
        var fin = MtReader.Read(Files(folder, "*.fin"));
        Assert.Equal(fin, SeseReader.Read(Files(folder, "*.xml")));
        return fin;
    }

    /// <summary>
    /// Asserts that each standing trade of a <c>trades.csv</c> has exactly its two instructions under the folder, with the
    /// register's figures, and that a cancelled trade has none or has both cancelled.
    /// </summary>
    public static void AssertInstructionsMatch(string folder, string tradesCsv)
    {
        var messages = Read(folder);
        var cancelled = messages.Where(message => message.Deal is null).ToDictionary(message => message.Reference);
        var pairs = messages.Where(message => message.Deal is not null).GroupBy(message => message.Deal!.CommonReference)
            .ToDictionary(pair => pair.Key, pair => pair.ToList());

        using var trades = new CsvReader(new StreamReader(tradesCsv), CultureInfo.InvariantCulture);
        trades.Read();
        trades.ReadHeader();
        while (trades.Read())
        {
            var standing = trades["status"] == "standing";
            if (!pairs.Remove(trades["reference"]!, out var pair))
            {
                Assert.False(standing, $"Trade {trades["trade_id"]} has no instructions.");
                continue;
            }

            AssertParties(Assert.Single(pair, message => message.Receives), Assert.Single(pair, message => !message.Receives));
            foreach (var message in pair)
            {
                AssertFigures(trades, message);
                cancelled.Remove(message.Reference, out var cancellation);
                Assert.Equal(standing ? null : message with { Deal = null }, cancellation);
            }
        }

        Assert.Empty(pairs);
        Assert.Empty(cancelled);
    }

    private static void AssertParties(ReadInstruction buyer, ReadInstruction seller)
    {
        Assert.NotEqual(buyer.Reference, seller.Reference);
        foreach (var (own, other) in new[] { (buyer, seller), (seller, buyer) })
        {
            var scheme = own.PlaceOfSettlement switch { "MGTCBEBE" => "ECLR", "CEDELULL" => "CEDE", var place => place };
            Assert.Equal((other.OwnerBic, $"{scheme}/{other.Account}"), (own.CounterpartyBic, own.Counterparty));
        }
    }

    private static void AssertFigures(CsvReader trade, ReadInstruction message)
    {
        var isYield = trade["yield"] != "";
        Assert.Equal(
            (trade["isin"], trade["time"]![..10], trade["settlement_date"], Number("quantity"), Number("amount")),
            (message.Isin, $"{message.TradeDate:O}", $"{message.SettlementDate:O}", message.Quantity, message.Amount));
        Assert.Equal(
            new ReadDeal(trade["reference"]!, Number(isYield ? "yield" : "price"), isYield, Number("accrued")), message.Deal);

        decimal Number(string column) => trade.GetField<decimal>(column);
    }

    private static string[] Files(string folder, string pattern) =>
        [.. Directory.EnumerateFiles(folder, pattern, SearchOption.AllDirectories).Order(StringComparer.Ordinal)];
}
