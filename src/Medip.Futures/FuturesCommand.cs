using Medip.Primitives;

namespace Medip.Futures;

/// <summary>A command to the futures market. All are journalled as JSON, orders too.</summary>
internal abstract record FuturesCommand : Command
{
    /// <summary>Carries the command out, or changes nothing and says why.</summary>
    public abstract Rejection? ApplyTo(FuturesMarket market, Actor by);
}

/// <summary>An operator's command about one listed contract.</summary>
internal abstract record ContractCommand(string Contract) : FuturesCommand
{
    public sealed override Rejection? ApplyTo(FuturesMarket market, Actor by) =>
        market.FindContract(Contract) is { } session ? ApplyTo(session) : market.UnknownContract();

    protected abstract Rejection? ApplyTo(Session session);
}

/// <summary>An operator's command about one listed month, named by its code.</summary>
internal abstract record MonthCommand(string Month) : FuturesCommand
{
    public sealed override Rejection? ApplyTo(FuturesMarket market, Actor by) =>
        market.FindMonth(Month) is { } month ? ApplyTo(month) : market.UnknownMonth(Month);

    protected abstract Rejection? ApplyTo(ListedMonth month);
}
