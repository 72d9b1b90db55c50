namespace Medip.Engine;

/// <summary>Whether a maker's proposal counts towards its obligation, or why not.</summary>
internal enum Counting : byte
{
    Counts = 1,
    NotObliged = 2,
    NoProposal = 3,
    Suspended = 4,
    OneSided = 5,
    TooWide = 6,
    TooSmall = 7,
}
