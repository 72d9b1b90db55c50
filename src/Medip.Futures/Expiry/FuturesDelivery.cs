using Medip.Primitives;

namespace Medip.Futures;

/// <summary>Shares that one short delivers to one long, against payment, when a month expires.</summary>
/// <param name="Number">Counts from 1 within the month.</param>
/// <param name="Shares">The whole shares in the contracts.</param>
/// <param name="FractionCash">The part of a share that is left over, at the final price. The seller pays it in place of the share.</param>
/// <param name="Amount">What the buyer pays: the contracts' value at the final price, less <paramref name="FractionCash"/>.</param>
[Stored("futures_delivery")]
internal sealed record FuturesDelivery(
    string Contract,
    string Month,
    int Number,
    string Isin,
    string Description,
    DateOnly TradeDate,
    DateOnly SettlementDate,
    DeliveryAccount Buyer,
    DeliveryAccount Seller,
    long Contracts,
    decimal Price,
    long Shares,
    decimal Fraction,
    decimal FractionCash,
    decimal Amount) : Fact
{
    // Keeps shares and cash within the 15 characters of a SWIFT field.
    private const decimal MaxPerDelivery = 100_000_000_000;

    /// <summary>Pairs the largest long with the largest short, and so on down, which makes few deliveries.</summary>
    public static void PairOff(ListedMonth month, decimal price, DateOnly settlementDate)
    {
        var (market, contract, size) = (month.Session.Market, month.Contract, month.State.Size);
        var (longs, shorts) = (LargestFirst(month, 1), LargestFirst(month, -1));
        var most = (long)(MaxPerDelivery / (Math.Max(price, 1) * size));
        for (var number = 1; longs.Count > 0; number++)
        {
            var (buyer, seller) = (longs.Pop(), shorts.Pop());
            var contracts = Math.Min(most, Math.Min(buyer.Contracts, seller.Contracts));
            var shares = (long)(contracts * size);
            var fraction = (contracts * size) - shares;
            market.Record(new FuturesDelivery(
                contract.Id, month.Code, number, contract.Isin!, contract.Name, month.Session.Date, settlementDate,
                market.Members.AccountOf(buyer.Member), market.Members.AccountOf(seller.Member), contracts, price, shares, fraction,
                Figures.Cash(fraction * price), Figures.Cash(shares * price)));
            PutBack(longs, buyer.Member, buyer.Contracts - contracts);
            PutBack(shorts, seller.Member, seller.Contracts - contracts);
        }
    }

    public override IEnumerable<string> Recipients() => [Buyer.Code, Seller.Code];

    public override long Fingerprint() => Figures.Fingerprint(Shares, Amount, FractionCash, SettlementDate.DayNumber);

    private static Stack<(string Member, long Contracts)> LargestFirst(ListedMonth month, int sign) => new(month.State.Positions
        .Select(held => (Member: held.Key, Contracts: sign * held.Value.Net)).Where(held => held.Contracts > 0)
        .OrderByDescending(held => held.Contracts).Reverse());

    private static void PutBack(Stack<(string Member, long Contracts)> side, string member, long contracts)
    {
        if (contracts > 0)
        {
            side.Push((member, contracts));
        }
    }
}
