using Medip.Engine;
using Medip.PostTrade;
using Medip.Primitives;

namespace Medip.Server;

/// <summary>Converts what trading gives rise to into the API's messages, as one participant may see it.</summary>
internal static class TradingOutcomes
{
    // Nearly every outcome is one of these few, so they are made once and shared.
    private static readonly V1.Outcome[][] Plain =
    [
        .. Enum.GetValues<ProposalStatus>().Select(status =>
            Enumerable.Range(0, (int)Enum.GetValues<Counting>().Max() + 1)
                .Select(counting => ProposalOutcome(status, (Counting)counting, []))
                .ToArray()),
    ];

    public static V1.Outcome ToWire(in TradingInput input, in TradingResult result, string participant)
    {
        if (result.Rejection is { } rejection)
        {
            return new() { Rejection = new() { Reason = rejection.ToWireReason(), Message = rejection.Message } };
        }

        var onOneProposal = input.Action <= TradingAction.Resume;
        return onOneProposal && result.Trades is null or []
            ? Plain[(int)result.Status][(int)result.Counting]
            : WithTrades(input, result, participant);
    }

    /// <param name="reader">The participant who will read it, or null for an overseer.</param>
    public static V1.Trade ToWire(this TradeRegistered trade, string? reader)
    {
        var (price, yield) = Quotes.PriceAndYield(trade.Terms, trade.SettlementDate, trade.Level);
        var aggressor = trade.Aggressor == Side.Buy ? trade.Buyer : trade.Seller;
        return new()
        {
            TradeId = trade.TradeId,
            Time = trade.Time.ToWire(),
            Isin = trade.Isin,
            Buyer = trade.Buyer.Code,
            Seller = trade.Seller.Code,
            Aggressor = (V1.Side)trade.Aggressor,
            Quantity = trade.Quantity,
            Price = price,
            AnnualYield = yield,
            SettlementDate = trade.SettlementDate.ToWire(),
            Accrued = Quotes.Cash(trade.Accrued),
            Amount = Quotes.Cash(trade.Amount),
            AcceptanceId = reader == aggressor.Code ? trade.AcceptanceId ?? "" : "",
            Status = V1.TradeStatus.Standing,
            SettlementState = V1.SettlementState.Pending,
        };
    }

    public static V1.Trade ToWire(this RegisteredTrade registered, string? reader)
    {
        var trade = registered.Trade.ToWire(reader);
        trade.Status = registered.IsStanding ? V1.TradeStatus.Standing : V1.TradeStatus.Cancelled;
        trade.SettlementState = Enum.Parse<V1.SettlementState>(registered.SettlementState.ToString());
        trade.Anomalous = registered.Anomalous;
        return trade;
    }

    public static V1.ProposalState ProposalState(
        ListedInstrument listed, ProposalStatus status, Proposal remaining, Counting counting)
    {
        var isBill = listed.Instrument.Segment == Segment.BT;
        return new()
        {
            Isin = listed.Instrument.Isin,
            Status = status.ToWire(),
            Bid = remaining.BidQuantity.IsZero ? "" : Quotes.Text(remaining.Bid.PerCent, isBill),
            BidQuantity = remaining.BidQuantity.Euros,
            Offer = remaining.OfferQuantity.IsZero ? "" : Quotes.Text(remaining.Offer.PerCent, isBill),
            OfferQuantity = remaining.OfferQuantity.Euros,
            Counting = (V1.Counting)counting,
        };
    }

    public static V1.ConsentRequest ToWire(this ConsentRequested request, VenueView view) => new()
    {
        RequestId = request.RequestId,
        Isin = request.Isin,
        Side = (V1.Side)request.Side,
        Quantity = request.Quantity,
        Price = Quotes.Text(request.Level, view.Find(request.Isin)!.Instrument.Segment == Segment.BT),
        Deadline = request.Deadline.ToWire(),
    };

    private static V1.ProposalStatus ToWire(this ProposalStatus status) => (V1.ProposalStatus)(status + 1);

    private static V1.Outcome ProposalOutcome(ProposalStatus status, Counting counting, V1.Trade[] trades) =>
        new() { Proposal = new() { Status = status.ToWire(), Counting = (V1.Counting)counting, Trades = { trades } } };

    private static V1.Outcome WithTrades(in TradingInput input, in TradingResult result, string participant)
    {
        V1.Trade[] trades = [.. (result.Trades ?? []).Select(trade => trade.ToWire(participant))];
        var filled = trades.Sum(trade => trade.Quantity);
        return input.Action switch
        {
            TradingAction.Accept => new()
            {
                Acceptance = new()
                {
                    Status = result.AwaitsConsent ? V1.AcceptanceStatus.AwaitingConsent
                        : filled == 0 ? V1.AcceptanceStatus.Unfilled
                        : filled < input.Acceptance.Quantity.Euros ? V1.AcceptanceStatus.PartlyFilled
                        : V1.AcceptanceStatus.Filled,
                    FilledQuantity = filled,
                    Trades = { trades },
                    Repeat = result.IsRepeat,
                },
            },
            TradingAction.Confirm or TradingAction.Decline => new() { Answer = new() { Trade = trades.SingleOrDefault() } },
            >= TradingAction.WithdrawAll => new() { Bulk = new() { Proposals = result.Changed, Trades = { trades } } },
            _ => ProposalOutcome(result.Status, result.Counting, trades),
        };
    }
}
