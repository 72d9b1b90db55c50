using System.Collections.Immutable;

namespace Medip.Futures;

/// <summary>The end of a contract's day: prices, variation, expiries, then a statement for each member.</summary>
internal static class Clearing
{
    public static void Run(Session session)
    {
        var (market, contract) = (session.Market, session.Contract);
        var paymentDate = contract.Calendar.AddTradingDays(session.Date, 1);
        List<(string Member, StatementLine Line)> lines = [];
        foreach (var month in session.Months.Where(month => month.State.Status != MonthStatus.Expired))
        {
            lines.AddRange(Clear(month, paymentDate));
        }

        var margins = ImmutableSortedDictionary.CreateBuilder<string, decimal>();
        foreach (var member in lines.GroupBy(each => each.Member, each => each.Line)
            .OrderBy(group => group.Key, StringComparer.Ordinal))
        {
            ImmutableArray<StatementLine> own = [.. member];
            var margin = contract.Margin.On(own.Select(line => line.Closing));
            margins[member.Key] = margin.Amount;
            market.Record(new FuturesStatement(
                member.Key, contract.Id, contract.Currency, session.Date, paymentDate, own,
                contract.Fees.On(own, market.ReducedFees.Contains(member.Key)),
                margin, margin.Amount - session.State.Margins.GetValueOrDefault(member.Key)));
        }

        session.State = session.State with { Margins = margins.ToImmutable() };
    }

    private static List<(string Member, StatementLine Line)> Clear(ListedMonth month, DateOnly paymentDate)
    {
        var before = month.State;
        var daily = DailyPriceRule.PriceOf(before, month.Contract.PriceStep);
        var final = before.Status == MonthStatus.AwaitingFinalPrice ? FinalPrice.Of(month, daily) : null;
        var price = final ?? daily;
        if (price is not null && month.IsLive)
        {
            Publish(month, price, isFinal: final is not null);
        }

        if (final is { Source: not PriceSource.CloseOut } && month.Contract.Expiry.Settlement == ExpirySettlement.Delivery)
        {
            FuturesDelivery.PairOff(
                month, final.Price, paymentDate > month.Calendar.Expiry ? paymentDate : month.Calendar.Expiry);
        }

        var status = NextStatus(month, final, paymentDate);
        var lines = price is null ? [] : Mark(before, price.Price, expires: status == MonthStatus.Expired);
        month.State = before with
        {
            Status = status,
            ReferencePrice = price?.Price,
            OperatorPrice = null,
            Today = new(),
            Positions = lines.Where(each => each.Line.Closing != 0)
                .ToImmutableSortedDictionary(each => each.Member, each => new Position(each.Line.Closing)),
        };
        return lines;
    }

    private static MonthStatus NextStatus(ListedMonth month, SourcedPrice? final, DateOnly paymentDate)
    {
        if (month.IsTrading)
        {
            return MonthStatus.Trading;
        }

        if (final is null && month.IsLive && month.State.OpenInterest > 0)
        {
            month.Session.Market.Announce("futures_expiry", $"{month.Code} has no final price, so its settlement is postponed. "
                + "Positions and their margin stay until the operator gives one.");
            return MonthStatus.AwaitingFinalPrice;
        }

        // Positions end with the statement that is paid on the expiry day, or with the first one after it.
        return paymentDate >= month.Calendar.Expiry || final?.Source == PriceSource.CloseOut || month.State.OpenInterest == 0
            ? MonthStatus.Expired
            : MonthStatus.AwaitingExpiry;
    }

    private static List<(string Member, StatementLine Line)> Mark(MonthState month, decimal price, bool expires)
    {
        var variations = Variation.Of(month, price);
        if (variations.Values.Sum(variation => variation.Amount) != 0
            || month.Positions.Values.Sum(position => position.Net) != 0)
        {
            throw new InvalidOperationException($"The positions in {month.Calendar.Code} do not balance.");
        }

        return
        [
            .. month.Positions.Select(held => (held.Key, new StatementLine(
                month.Calendar.Code, month.Size, held.Value.Carried, held.Value.Bought, held.Value.Sold, held.Value.DayTraded,
                expires ? held.Value.Net : 0, month.ReferencePrice, price, variations[held.Key].Amount,
                variations[held.Key].Rounding))),
        ];
    }

    private static void Publish(ListedMonth month, SourcedPrice price, bool isFinal)
    {
        var (market, state) = (month.Session.Market, month.State);
        market.Record(new FuturesMonthPriced(
            month.Contract.Id, month.Code, month.Session.Date, price.Price, price.Source, isFinal, state.Size, state.Today.Low,
            state.Today.High, state.Today.Volume, state.OpenInterest));
        if (isFinal)
        {
            market.Announce("futures_expiry", $"The final price of {month.Code} is {price.Price}.");
        }
        else if (month.Contract.DailyPrice.Method == DailyPriceMethod.Operator && price.Source != PriceSource.Operator
            && month.IsTrading && !state.Positions.IsEmpty)
        {
            market.TellOperators(
                "futures_price_missing", $"No daily price was set for {month.Code}. It was cleared at {price.Price}, "
                + (price.Source == PriceSource.LastTrades ? "the mean of its last trades." : "its last price."));
        }
    }
}
