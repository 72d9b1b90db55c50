using Medip.Primitives;

namespace Medip.Futures;

/// <summary>Stops trading in a contract and cancels its orders, or lets it trade again. Clearing goes on.</summary>
[Stored("futures_halt_contract")]
internal sealed record HaltContract(string Contract, bool Halted) : ContractCommand(Contract)
{
    protected override Rejection? ApplyTo(Session session)
    {
        if (session.State.IsHalted != Halted)
        {
            session.State = session.State with { IsHalted = Halted };
            session.Market.CancelResting(order => order.Contract == Contract, OrderEvent.Halted);
            session.Market.Announce("futures_halt", Halted
                ? $"{Contract} is halted, and its orders are cancelled."
                : $"{Contract} is no longer halted.");
        }

        return null;
    }
}
