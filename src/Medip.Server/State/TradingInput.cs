using Medip.Engine;
using Medip.Primitives;

namespace Medip.Server;

/// <summary>The numbers are the tags of journal entries.</summary>
internal enum TradingAction : byte
{
    /// <summary>Refused at the gateway, so never journalled.</summary>
    None = 0,
    Propose = 1,
    Withdraw = 2,
    Suspend = 3,
    Resume = 4,
    Accept = 5,
    Confirm = 6,
    Decline = 7,
    WithdrawAll = 8,
    SuspendAll = 9,
    ResumeAll = 10,
}

/// <summary>A trading command, converted and ready for the engine. Only the part that its action needs is set.</summary>
internal readonly record struct TradingInput(TradingAction Action, int Instrument = 0)
{
    public Proposal Proposal { get; init; }

    public Acceptance Acceptance { get; init; }

    public long ConsentRequest { get; init; }

    /// <summary>It only takes prices out of the market, so no limit may hold it back.</summary>
    public bool IsRetreat =>
        Action is TradingAction.Withdraw or TradingAction.Suspend or TradingAction.WithdrawAll or TradingAction.SuspendAll;

    public bool IsBulk => Action is TradingAction.WithdrawAll or TradingAction.SuspendAll or TradingAction.ResumeAll;
}

/// <summary>What became of a <see cref="TradingInput"/>.</summary>
internal readonly record struct TradingResult(Rejection? Rejection)
{
    /// <summary>Null if there are none.</summary>
    public TradeRegistered[]? Trades { get; init; }

    public ProposalStatus Status { get; init; }

    public Counting Counting { get; init; }

    public bool AwaitsConsent { get; init; }

    public bool IsRepeat { get; init; }

    /// <summary>How many proposals a command on all of them changed.</summary>
    public int Changed { get; init; }
}
