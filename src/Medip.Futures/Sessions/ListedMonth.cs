using Medip.Primitives;

namespace Medip.Futures;

/// <summary>A month of a listed contract, with its book.</summary>
internal sealed class ListedMonth(Session session, MonthState state)
{
    public Session Session => session;

    public Contract Contract => session.Contract;

    public MonthState State { get; set; } = state;

    public OrderBook Book { get; } = new();

    public MonthCalendar Calendar => State.Calendar;

    public string Code => Calendar.Code;

    public bool IsTrading => State.Status == MonthStatus.Trading;

    /// <summary>Its final price is not fixed yet.</summary>
    public bool IsLive => State.Status is MonthStatus.Trading or MonthStatus.AwaitingFinalPrice;

    /// <summary>Why no order can be entered now.</summary>
    public Rejection? Closure() =>
        !IsTrading ? new(Reason.Matured, $"Trading in {Code} has ended.")
        : session.State.Phase != SessionPhase.Open
            ? new(Reason.WrongPhase, $"{Contract.Id} trades from {Contract.Hours.Open:HH:mm} to {Contract.Hours.Close:HH:mm} "
                + $"({Contract.Hours.Zone}) on its trading days.")
        : session.State.IsHalted ? new(Reason.Halted, $"The operator has halted {Contract.Id}.")
        : RightsAdjustment.IsOverdue(session)
            ? new(Reason.Halted, $"{Contract.Id} opens once the operator has given the cum-rights price.")
        : null;

    /// <param name="onStep">False for a final price, which an index may give to any decimal.</param>
    public Rejection? CheckPrice(decimal price, bool onStep = true)
    {
        var most = Math.Min(Figures.MaxPrice, decimal.Floor(Figures.MaxValue / State.Size));
        return price <= 0 || price > most
            ? new(Reason.OutOfRange, $"The price is {price}; it must be above 0 and at most {most}.")
            : onStep && price % Contract.PriceStep != 0
                ? new(Reason.OffStep, $"The price {price} is not a multiple of {Contract.Id}'s step of {Contract.PriceStep}.")
            : Figures.Problem("price", price, most, Figures.PriceDecimals) is { } problem ? new(Reason.OffStep, problem)
            : null;
    }

    /// <summary>A price on the step, written with the step's decimals however it was typed.</summary>
    public decimal OnStep(decimal price) => decimal.Round(price / Contract.PriceStep) * Contract.PriceStep;

    public Rejection AlreadyFinal() => new(Reason.TooLate, $"{Code} already has its final price.");
}
