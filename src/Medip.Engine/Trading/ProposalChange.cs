using Medip.Primitives;

namespace Medip.Engine;

/// <summary>A proposal as it now stands, and why. The instrument and the maker are given by number.</summary>
internal readonly record struct ProposalChange(
    int Instrument, int Maker, ProposalCause Cause, ProposalStatus Status, Proposal Remaining);

internal enum ProposalCause : byte
{
    /// <summary>A new proposal where there was no live one.</summary>
    Entered = 1,

    /// <summary>A new proposal in the place of a live one.</summary>
    Replaced = 2,
    Filled = 3,
    Withdrawn = 4,
    Suspended = 5,
    Resumed = 6,
    Disconnected = 7,
    Restarted = 8,
    Halted = 9,
    Closed = 10,

    /// <summary>Its maker may no longer propose.</summary>
    Barred = 11,

    /// <summary>The operator set a collar or a maximum quantity that it does not meet.</summary>
    OutsideLimits = 12,
}

/// <summary>A <see cref="ProposalChange"/> as its maker is told of it (Art. 27.3).</summary>
[Stored("proposal_changed")]
internal sealed record ProposalChanged(
    string Maker, string Isin, ProposalCause Cause, ProposalStatus Status, Proposal Remaining, Counting Counting) : Fact
{
    public override IEnumerable<string> Recipients() => [Maker];
}
