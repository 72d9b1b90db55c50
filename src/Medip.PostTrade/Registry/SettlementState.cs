namespace Medip.PostTrade;

internal enum SettlementState
{
    /// <summary>Waiting for the close.</summary>
    Pending = 1,
    Instructed = 2,
    Settled = 3,
    Failed = 4,
    Cancelled = 5,
}
