using Medip.Primitives;

namespace Medip.Futures;

/// <summary>Shares that one short delivers to one long, against payment, when a month expires.</summary>
/// <param name="Shares">The whole shares in the contracts.</param>
/// <param name="FractionCash">
/// The part of a share that is left over, at the final price. The seller pays it in place of the share.
/// </param>
/// <param name="Amount">
/// What the buyer pays: the contracts' value at the final price, less <paramref name="FractionCash"/>.
/// </param>
[Stored("futures_delivery")]
internal sealed record FuturesDelivery(
    long DeliveryId,
    string Contract,
    string Month,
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
        var before = market.LastDeliveryId;
        while (longs.Count > 0)
        {
            var (buyer, seller) = (longs.Pop(), shorts.Pop());
            var contracts = Math.Min(most, Math.Min(buyer.Contracts, seller.Contracts));
            var shares = (long)(contracts * size);
            var fraction = (contracts * size) - shares;
            market.Record(new FuturesDelivery(
                ++market.LastDeliveryId, contract.Id, month.Code, contract.Isin!, contract.Name, month.Session.Date,
                settlementDate, market.Members.AccountOf(buyer.Member), market.Members.AccountOf(seller.Member), contracts,
                price, shares, fraction, Figures.Cash(fraction * price), Figures.Cash(shares * price)));
            PutBack(longs, buyer.Member, buyer.Contracts - contracts);
            PutBack(shorts, seller.Member, seller.Contracts - contracts);
        }

        if (market.LastDeliveryId > before)
        {
            market.Record(new FuturesDeliveriesIssued(month.Code, market.LastDeliveryId - before));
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

/// <summary>Comes straight after a month's deliveries, and sends them to the depositories as one batch.</summary>
[Stored("futures_deliveries_issued")]
internal sealed record FuturesDeliveriesIssued(string Month, long Count) : Fact;
