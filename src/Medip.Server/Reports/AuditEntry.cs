using Medip.Engine;
using Medip.Primitives;

namespace Medip.Server;

/// <summary>One line of the audit trail: a command as it was given, or what the market made of one.</summary>
internal sealed record AuditEntry(Instant Time, string Event, string? Participant, string? Isin = null)
{
    /// <summary>Set for a command: the journal record that holds it.</summary>
    public long? Record { get; init; }

    /// <summary>Null for the venue's own commands, and for what is not a command.</summary>
    public Key? Key { get; init; }

    public string? Outcome { get; init; }

    public string? Counterparty { get; init; }

    public Proposal? Proposal { get; init; }

    public Side? Side { get; init; }

    public long? Quantity { get; init; }

    public decimal? Quote { get; init; }

    public string? AcceptanceId { get; init; }

    public long? RequestId { get; init; }

    public long? TradeId { get; init; }

    public string? Details { get; init; }

    /// <summary>A side with nothing left has no price. A command is shown as given, even with a quantity of zero.</summary>
    public bool IsUsedUp(Quantity? side) => Record is null && side?.IsZero == true;
}
