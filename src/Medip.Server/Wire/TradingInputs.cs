using Medip.Engine;
using Medip.Primitives;

namespace Medip.Server;

/// <summary>
/// Converts trading commands from the wire. What cannot be converted is rejected here and never reaches the ring.
/// </summary>
internal static class TradingInputs
{
    public static Rejection? Convert(V1.TradingCommand command, VenueView view, out TradingInput input)
    {
        input = default;
        switch (command.CommandCase)
        {
            case V1.TradingCommand.CommandOneofCase.Propose:
                return Propose(command.Propose, view, out input);
            case V1.TradingCommand.CommandOneofCase.Accept:
                return Accept(command.Accept, view, out input);
            case V1.TradingCommand.CommandOneofCase.Withdraw:
                return Target(
                    command.Withdraw.All ? TradingAction.WithdrawAll : TradingAction.Withdraw,
                    command.Withdraw.Isin,
                    view,
                    out input);
            case V1.TradingCommand.CommandOneofCase.Suspend:
                return Target(
                    command.Suspend.All ? TradingAction.SuspendAll : TradingAction.Suspend,
                    command.Suspend.Isin,
                    view,
                    out input);
            case V1.TradingCommand.CommandOneofCase.Resume:
                return Target(
                    command.Resume.All ? TradingAction.ResumeAll : TradingAction.Resume,
                    command.Resume.Isin,
                    view,
                    out input);
            case V1.TradingCommand.CommandOneofCase.Confirm:
                return Answer(TradingAction.Confirm, command.Confirm.RequestId, out input);
            case V1.TradingCommand.CommandOneofCase.Decline:
                return Answer(TradingAction.Decline, command.Decline.RequestId, out input);
            default:
                return Fields.Missing("command");
        }
    }

    private static Rejection? Propose(V1.ProposeRequest request, VenueView view, out TradingInput input)
    {
        var (bid, offer) = (default(Price), default(Price));
        var rejection = Instrument(request.Isin, view, out var instrument)
            ?? Quotes.Parse("bid", request.Bid, out bid)
            ?? Quotes.Parse("offer", request.Offer, out offer);
        input = rejection is null
            ? new(TradingAction.Propose, instrument)
            {
                Proposal = new(bid, new(request.BidQuantity), offer, new(request.OfferQuantity)),
            }
            : default;
        return rejection;
    }

    private static Rejection? Accept(V1.AcceptRequest request, VenueView view, out TradingInput input)
    {
        var (id, limit) = (default(AcceptanceId), default(Price));
        var rejection = Instrument(request.Isin, view, out var instrument)
            ?? (request.Id.Length == 0 ? Fields.Missing("id") : null)
            ?? (AcceptanceId.TryParse(request.Id, out id)
                ? null
                : new Rejection(
                    Reason.InvalidValue,
                    $"The id is at most {AcceptanceId.MaxBytes} bytes of UTF-8, with no control characters."))
            ?? (request.Side == V1.Side.Unspecified ? Fields.Missing("side") : null)
            ?? (request.Side is V1.Side.Buy or V1.Side.Sell
                ? null
                : new Rejection(Reason.InvalidValue, "The side must be buy or sell."))
            ?? Quotes.Parse("limit", request.Limit, out limit);
        input = rejection is null
            ? new(TradingAction.Accept, instrument) { Acceptance = new(id, (Side)request.Side, new(request.Quantity), limit) }
            : default;
        return rejection;
    }

    private static Rejection? Target(TradingAction action, string isin, VenueView view, out TradingInput input)
    {
        var instrument = 0;
        var rejection = action >= TradingAction.WithdrawAll ? null : Instrument(isin, view, out instrument);
        input = rejection is null ? new(action, instrument) : default;
        return rejection;
    }

    private static Rejection? Answer(TradingAction action, long request, out TradingInput input)
    {
        input = request == 0 ? default : new(action) { ConsentRequest = request };
        return request == 0 ? Fields.Missing("request_id") : null;
    }

    private static Rejection? Instrument(string isin, VenueView view, out int number)
    {
        var listed = view.Find(isin);
        number = listed?.Number ?? 0;
        return listed is not null ? null : isin.Length == 0 ? Fields.Missing("isin") : Listings.Unknown;
    }
}
