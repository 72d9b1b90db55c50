using Medip.Engine;
using Medip.Futures;
using Medip.Primitives;

namespace Medip.PostTrade;

/// <summary>The settlement instructions of a futures month that expires by delivery.</summary>
internal static class Deliveries
{
    /// <summary>A batch is opened by the fact that follows its deliveries, so they are the facts just before it.</summary>
    public static IEnumerable<Instruction> Instructions(Register register, long batch)
    {
        var number = register.Read(database => database.Number("SELECT fact FROM batches WHERE number = ?1", batch));
        for (var before = FactNumbered<FuturesDeliveriesIssued>(register, number).Count; before > 0; before--)
        {
            var delivery = FactNumbered<FuturesDelivery>(register, number - before);
            yield return For(delivery, Side.Buy);
            yield return For(delivery, Side.Sell);
        }
    }

    private static T FactNumbered<T>(Register register, long number) => register.Read(database =>
        database.Query("SELECT json FROM facts WHERE number = ?1", row => register.FactAt<T>(row, 0), number)).Single();

    private static Instruction For(FuturesDelivery delivery, Side side) => new()
    {
        Reference = References.Instruction(References.Delivery(delivery.DeliveryId), side),
        CommonReference = References.Delivery(delivery.DeliveryId),
        Side = side,
        Owner = Party(side == Side.Buy ? delivery.Buyer : delivery.Seller),
        Counterparty = Party(side == Side.Buy ? delivery.Seller : delivery.Buyer),
        TradeDate = delivery.TradeDate,
        SettlementDate = delivery.SettlementDate,
        Isin = delivery.Isin,
        Description = delivery.Description,
        IsShares = true,
        Quantity = delivery.Shares,
        Level = delivery.Price,
        IsYield = false,
        Accrued = 0,
        Amount = delivery.Amount,
    };

    private static Participant Party(DeliveryAccount party) => new(
        party.Code, party.Name, Role.None, Role.None, party.Country, party.Bic,
        Enum.Parse<Depository>(party.Csd, ignoreCase: true),
        party.Account);
}
