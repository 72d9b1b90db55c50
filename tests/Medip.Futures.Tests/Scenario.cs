using System.Globalization;
using Medip.Primitives;

namespace Medip.Futures.Tests;

/// <summary>A futures market with one contract listed and members A to E. Times are on that contract's wall clock.</summary>
internal sealed class Scenario : IFuturesMembers
{
    public static readonly StoredJson Json = new(typeof(FuturesMarket).Assembly, typeof(Fact).Assembly);

    private readonly Contract contract;
    private int lastId;

    public Scenario(string contract, string time)
        : this(Supplied(contract), time)
    {
    }

    public Scenario(Contract contract, string time)
    {
        this.contract = contract;
        Market = new(this, Facts.Add);
        At(time).Do(new ListContract(contract));
    }

    public FuturesMarket Market { get; private set; }

    public List<Fact> Facts { get; } = [];

    public HashSet<string> Barred { get; } = [];

    public IEnumerable<string> Codes => ["A", "B", "C", "D", "E"];

    public IEnumerable<string> Trades =>
        All<FuturesTradeRegistered>()
            .Select(trade => $"{trade.Buyer} buys {trade.Quantity} from {trade.Seller} at {trade.Price}");

    public IEnumerable<string> Trading => Market.View()[0].Months
        .Where(month => month.State.Status == MonthStatus.Trading).Select(month => month.State.Calendar.Code);

    public static string SuppliedText(string id) => File.ReadAllText(Repository.PathTo("samples", "contracts", $"{id}.json"));

    public static Contract Supplied(string id) => ContractJson.Read(SuppliedText(id));

    public static DateOnly Day(string date) => DateOnly.Parse(date, CultureInfo.InvariantCulture);

    public Rejection? Bar(string code) =>
        !Codes.Contains(code) ? new(Reason.UnknownParticipant, "Unknown.") : Barred.Contains(code)
            ? new(Reason.Blocked, "Barred.")
            : null;

    public DeliveryAccount AccountOf(string code) => new(code, $"Member {code}", "PT", $"TST{code}PT20", "euroclear", "1");

    public Scenario At(string time)
    {
        var wall = DateTime.Parse(time, CultureInfo.InvariantCulture);
        Market.AdvanceTo(contract.Hours.At(DateOnly.FromDateTime(wall), TimeOnly.FromDateTime(wall)));
        return this;
    }

    /// <summary>Sends a command as the journal would give it back, as a member or else as the operator.</summary>
    public Rejection? Try(FuturesCommand command, string? member = null) => Market.Execute(
        member is null ? Actor.Operator("operator") : Actor.Participant(member),
        Json.Read<FuturesCommand>(Json.NameOf(command.GetType()), Json.Write(command)));

    public Scenario Do(FuturesCommand command, string? member = null)
    {
        Assert.Null(Try(command, member));
        return this;
    }

    public Order Place(string member, string month, Side side, long quantity, decimal price, bool immediate = false)
    {
        Do(new PlaceOrder($"o{++lastId}", month, side, quantity, price, immediate), member);
        return Market.Orders.Find(member, $"o{lastId}")!;
    }

    public Reason? Refusal(string month, decimal price, long quantity = 1, string member = "E") =>
        Try(new PlaceOrder($"o{++lastId}", month, Side.Buy, quantity, price, ImmediateOrCancel: true), member)?.Reason;

    public Scenario Trade(string buyer, string seller, string month, long quantity, decimal price)
    {
        Place(seller, month, Side.Sell, quantity, price);
        Assert.Equal(OrderStatus.Filled, Place(buyer, month, Side.Buy, quantity, price).Status);
        return this;
    }

    public Order Now(Order order) => Market.Orders.Find(order.Member, order.Id)!;

    public MonthView Month(string code) =>
        Market.View().SelectMany(view => view.Months).Single(month => month.State.Calendar.Code == code);

    public IEnumerable<T> All<T>() => Facts.OfType<T>();

    public FuturesStatement Statement(string member) => All<FuturesStatement>().Last(statement => statement.Member == member);

    public decimal TotalVariation(string member) =>
        All<FuturesStatement>().Where(statement => statement.Member == member).Sum(statement => statement.Variation);

    public (decimal Price, PriceSource Source) PriceOf(string month) =>
        All<FuturesMonthPriced>().Where(priced => priced.Month == month).Select(priced => (priced.Price, priced.Source)).Last();

    /// <summary>Carries on with a new market, filled from this one's snapshot.</summary>
    public void Reload()
    {
        var snapshot = Json.Write(Market.Capture());
        Market = new(this, Facts.Add);
        Market.Restore(Json.Read<FuturesState>(snapshot));
    }
}
