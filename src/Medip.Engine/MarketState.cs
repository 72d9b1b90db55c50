using System.Collections.Immutable;
using Medip.Primitives;

namespace Medip.Engine;

/// <summary>The market as a snapshot keeps it. This is a stored format: add to it, with defaults, and rename nothing.</summary>
internal sealed record MarketState(
    Instant Now,
    Rulebook Rules,
    ImmutableArray<ChangeRulebook> RuleChanges,
    Membership.State Members,
    ImmutableArray<BookState> Books,
    TradingDay.State Day,
    ImmutableArray<HaltScope> Halts,
    TradeLog.State Trades,
    ImmutableArray<Acceptances.Remembered> Acceptances,
    SmallAcceptances.State SmallAcceptances,
    QuotingObligations.State Obligations)
{
    public Cancellations.State Cancellations { get; init; } = new([], []);

    public ImmutableArray<MajorFailure> MajorFailures { get; init; } = [];

    public ImmutableSortedDictionary<string, int> MessagesSent { get; init; } = ImmutableSortedDictionary<string, int>.Empty;

    public ImmutableSortedDictionary<string, TradingLimits> Limits { get; init; } =
        ImmutableSortedDictionary<string, TradingLimits>.Empty;

    public ImmutableArray<KillSwitch> KillSwitches { get; init; } = [];

    public ImmutableSortedDictionary<string, ListingStanding> ListingStandings { get; init; } =
        ImmutableSortedDictionary<string, ListingStanding>.Empty;

    public DateOnly? ReviewDue { get; init; }

    public ImmutableArray<Case> Cases { get; init; } = [];

    public ImmutableArray<Invoice> Invoices { get; init; } = [];
}
