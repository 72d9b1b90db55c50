using Medip.Primitives;

namespace Medip.Futures;

/// <summary>Lists a contract at once or, if it is listed already, replaces its terms from the start of a coming day.</summary>
[Stored("futures_list_contract")]
internal sealed record ListContract(Contract Terms) : FuturesCommand
{
    public const int Capacity = 64;

    public override Rejection? ApplyTo(FuturesMarket market, Actor by)
    {
        if (Terms.Problem() is { } problem)
        {
            return new(Reason.InvalidValue, problem);
        }

        if (market.FindContract(Terms.Id) is { } listed)
        {
            return Amend(listed);
        }

        // A code is its root and three characters, so different roots never give the same code.
        if (market.Sessions.FirstOrDefault(other => other.Contract.Code.Root == Terms.Code.Root) is { } rival)
        {
            return new(Reason.AlreadyExists, $"{rival.Contract.Id} already has the code root {Terms.Code.Root}. Choose another.");
        }

        if (market.Sessions.Count == Capacity)
        {
            return new(Reason.LimitReached, $"The venue lists at most {Capacity} futures contracts.");
        }

        var today = Terms.Hours.DateOf(market.Now);
        var session = new Session(market, new(Terms, today, SessionPhase.Done), []);
        market.Add(session);
        market.Record(new FuturesContractListed(Terms, today));
        session.Begin(today);
        return null;
    }

    private static object Essence(Contract terms) =>
        (terms.Currency, terms.PriceStep, terms.Code, terms.Isin, terms.Hours.Zone, terms.Expiry.Settlement,
            terms.Expiry.FinalPrice);

    private Rejection? Amend(Session session)
    {
        if (!Essence(Terms).Equals(Essence(session.Contract)))
        {
            return new(Reason.InvalidValue, "A listed contract keeps its currency, price step, code, isin, zone, settlement and "
                + "final price method. To change one, list a contract with another id.");
        }

        if (ContractJson.Write(Terms) == ContractJson.Write(session.State.Amendment?.Terms ?? session.Contract))
        {
            return null;
        }

        // The terms hold the daily limit, so they need its notice too.
        var notice = TimeSpan.FromMinutes(session.Contract.DailyLimit?.NoticeMinutes ?? 0);
        var amendment = new FuturesContractListed(Terms, Terms.Hours.DateOf(session.Market.Now + notice).AddDays(1));
        session.State = session.State with { Amendment = amendment };
        session.Market.Record(amendment);
        session.Market.Announce(
            "futures_terms", $"The terms of {Terms.Id} change on {amendment.From:O}. Listed months keep their size.");
        return null;
    }
}

/// <summary>A contract has these terms from a date.</summary>
[Stored("futures_contract_listed")]
internal sealed record FuturesContractListed(Contract Terms, DateOnly From) : Fact;

[Stored("futures_month_listed")]
internal sealed record FuturesMonthListed(string Contract, MonthCalendar Calendar, decimal Size) : Fact
{
    public override long Fingerprint() => Figures.Fingerprint(Size, Calendar.LastTradingDay.DayNumber, Calendar.Expiry.DayNumber);
}
