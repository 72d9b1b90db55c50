using Medip.Screens.Dealing;
using Medip.Screens.Futures;
using Medip.Screens.Information;
using Medip.Screens.Making;
using Medip.Screens.Operating;
using Medip.Screens.Prices;

namespace Medip.Screens;

internal sealed record Destination(Type Screen, string Path, string Name, bool IsOpen);

/// <summary>The screens that are of use to a key. What a key may really do is decided by the venue.</summary>
internal static class Destinations
{
    public static IEnumerable<Destination> For(Desk desk)
    {
        var (T, isInsider) = (desk.Words, !desk.IsIssuer);
        Destination[] all =
        [
            new(typeof(BestPrices), "", T["Best prices"], isInsider),
            new(typeof(ProposalEntry), "proposals", T["Proposals"], desk.IsMaker),
            new(typeof(MarketControl), "market", T["Market"], desk.IsOverseer),
            new(typeof(TradeList), "trades", T["Trades"], isInsider),
            new(typeof(Cancellations), "cancellations", T["Cancellations"], isInsider),
            new(typeof(Obligations), "obligations", T["Obligations"], desk.IsOverseer || desk.IsMaker),
            new(typeof(Members), "members", T["Members"], desk.IsOverseer),
            new(typeof(Imports), "imports", T["Imports"], desk.IsOperator),
            new(typeof(FuturesMarket), "futures", T["Futures"], desk.HasFutures || desk.IsOperator),
            new(typeof(Notices), "notices", T["Notices"], isInsider),
            new(typeof(Reports), "reports", T["Reports"], true),
        ];
        return all.Where(destination => destination.IsOpen);
    }
}
