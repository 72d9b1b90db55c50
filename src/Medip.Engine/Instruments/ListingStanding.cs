namespace Medip.Engine;

internal enum ListingStatus
{
    Trading = 1,
    WhenIssued = 2,
    Halted = 3,
    Suspended = 4,
    Excluded = 5,
    Matured = 6,
}

/// <summary>What the operator has decided about a listed instrument. Loading its details again leaves this as it is.</summary>
internal sealed record ListingStanding
{
    public static readonly ListingStanding Plain = new();

    /// <summary>For a new issue, the trading day after its pricing (Annex B).</summary>
    public DateOnly? ObligedFrom { get; init; }

    public ClassChange? ClassChange { get; init; }

    public DateOnly? Suspended { get; init; }

    public DateOnly? Excluded { get; init; }
}

internal sealed record ClassChange(DateOnly From, InstrumentClass Class);
