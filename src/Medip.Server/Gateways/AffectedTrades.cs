using Google.Protobuf.Collections;
using Medip.Engine;
using Medip.PostTrade;
using Medip.Primitives;

namespace Medip.Server;

/// <summary>A major failure's trades in the register: its period's, with additions and exceptions (Annex O).</summary>
internal static class AffectedTrades
{
    /// <summary>The standing ones, additions first. An exception that would have no effect is taken for a slip.</summary>
    public static IEnumerable<RegisteredTrade> Of(Register register, MajorFailure failure, V1.PreviewMajorFailureRequest choice)
    {
        var (add, except) = (Find(register, choice.AddTradeIds), Find(register, choice.ExceptTradeIds));
        if (except.Values.FirstOrDefault(row => add.ContainsKey(row.Trade.TradeId) || !ByDefault(row)) is { } idle)
        {
            throw new RejectedException(
                Reason.InvalidValue, $"Trade {idle.Trade.TradeId} cannot be excepted: it is added, or not one of the period's.");
        }

        var days = new TradeFilter { From = MarketTime.DateOf(failure.Start), To = MarketTime.DateOf(failure.End!.Value) };
        var inPeriod = register.Trades(days)
            .SkipWhile(row => row.Trade.Time < failure.Start)
            .TakeWhile(row => row.Trade.Time < failure.End)
            .Where(row => ByDefault(row) && !except.ContainsKey(row.Trade.TradeId) && !add.ContainsKey(row.Trade.TradeId));
        return add.Values.Concat(inPeriod).Where(row => row.IsStanding);

        bool ByDefault(RegisteredTrade row) => failure.Affects(row.Trade.Time, row.Trade.Origin, choice.AutomaticMatchesOnly);
    }

    public static RegisteredTrade Required(this Register register, long id) =>
        (id > 0 ? register.FindTrade(id) : null) ?? throw new RejectedException(TradeReference.Unknown(id));

    private static Dictionary<long, RegisteredTrade> Find(Register register, RepeatedField<long> ids) =>
        ids.Count > MajorFailures.PreviewCapacity
            ? throw new RejectedException(Reason.LimitReached, $"Add or except at most {MajorFailures.PreviewCapacity} trades.")
            : ids.Distinct().ToDictionary(id => id, id => register.Required(id));
}
