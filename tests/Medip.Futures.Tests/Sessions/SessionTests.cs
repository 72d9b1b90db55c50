using Medip.Primitives;
using static Medip.Futures.Tests.Scenario;

namespace Medip.Futures.Tests;

public sealed class SessionTests
{
    [Theory]
    [InlineData("BCP", "BD26", "2026-10-23T07:00:00Z", "2026-10-23T15:35:00Z")]
    [InlineData("BCP", "BD26", "2026-10-26T08:00:00Z", "2026-10-26T16:35:00Z")] // Summer time has ended.
    [InlineData("IBOV", "INDZ26", "2026-10-26T12:00:00Z", "2026-10-26T21:00:00Z")]
    public void A_contract_keeps_the_hours_of_its_own_zone(string id, string month, DateTimeOffset open, DateTimeOffset close)
    {
        var market = new Scenario(id, "2026-10-22 12:00");

        Assert.Equal(
            [Reason.WrongPhase, null, null, Reason.WrongPhase],
            new[] { open.AddTicks(-10), open, close.AddTicks(-10), close }.Select(time =>
            {
                market.Market.AdvanceTo(Instant.From(time));
                return market.Refusal(month, 5);
            }));
    }

    [Fact]
    public void Nothing_trades_on_a_holiday() =>
        Assert.Equal(Reason.WrongPhase, new Scenario("BCP", "2003-04-21 12:00").Refusal("B503", 1));

    [Fact]
    public void An_odd_month_trades_once_it_is_authorised()
    {
        var market = new Scenario("IBOV", "2026-10-20 12:00");
        Assert.Equal(Reason.UnknownInstrument, market.Refusal("INDX26", 130_000));

        market.Do(new AuthoriseMonth("INDX26")).Trade("A", "B", "INDX26", 1, 130_000);

        Assert.Equal(Day("2026-11-18"), market.Month("INDX26").State.Calendar.Expiry);
        Assert.Equal(Reason.AlreadyExists, market.Try(new AuthoriseMonth("INDX26"))?.Reason);
        Assert.Equal(Reason.Matured, market.Try(new AuthoriseMonth("INDU26"))?.Reason);
    }

    [Fact]
    public void New_terms_hold_from_the_next_day_and_listed_months_keep_their_size()
    {
        var market = new Scenario("BCP", "2026-10-15 12:00");
        var terms = Supplied(
            "BCP") with
        { Size = 1000, Margin = new(50, 10), Calendar = new(BaseCalendar.Target, [new("2026-11-20")]) };

        market.Do(new ListContract(terms)).Trade("A", "B", "BN26", 1, 1).At("2026-10-15 19:00");
        Assert.Equal(30, market.Statement("A").Margin.Amount);

        market.At("2026-10-19 19:00");
        Assert.Equal((50, 100), (market.Statement("A").Margin.Amount, market.Month("BN26").State.Size));
        Assert.Equal(Day("2026-11-19"), market.Month("BN26").State.Calendar.LastTradingDay);
        Assert.Equal(1000, market.At("2026-11-23 12:00").Month("B127").State.Size);
    }

    [Fact]
    public void A_new_holiday_on_tomorrows_last_trading_day_still_lets_the_month_expire()
    {
        var market = new Scenario("BCP", "2026-10-15 12:00").Trade("A", "B", "BO26", 1, 1);

        market.Do(new ListContract(Supplied("BCP") with { Calendar = new(BaseCalendar.Target, [new("2026-10-16")]) }))
            .At("2026-10-23 12:00");

        Assert.Equal(Day("2026-10-21"), Assert.Single(market.All<FuturesDelivery>()).SettlementDate);
    }

    [Fact]
    public void A_contract_cannot_take_anothers_codes_or_change_its_step()
    {
        var market = new Scenario("BCP", "2026-10-15 12:00");

        Assert.Equal(Reason.AlreadyExists, market.Try(new ListContract(Supplied("BCP") with { Id = "BPI" }))?.Reason);
        Assert.Equal(Reason.InvalidValue, market.Try(new ListContract(Supplied("BCP") with { PriceStep = 0.05m }))?.Reason);
    }

    [Fact]
    public void A_halt_cancels_orders_and_refuses_new_ones()
    {
        var market = new Scenario("BCP", "2026-10-15 12:00");
        var order = market.Place("A", "BD26", Side.Buy, 1, 1);

        market.Do(new HaltContract("BCP", true));

        Assert.Equal((OrderEvent.Halted, Reason.Halted), (market.Now(order).LastEvent, market.Refusal("BD26", 1)));
        Assert.Null(market.Do(new HaltContract("BCP", false)).Refusal("BD26", 1));
    }
}
