using Medip.Primitives;

namespace Medip.Engine;

/// <summary>A fill. The instrument and the parties are given by number.</summary>
internal readonly record struct Trade(
    long Id,
    Instant Time,
    int Instrument,
    int Buyer,
    int Seller,
    Side Aggressor,
    TradeOrigin Origin,
    Price Price,
    Quantity Quantity,
    DateOnly SettlementDate);
