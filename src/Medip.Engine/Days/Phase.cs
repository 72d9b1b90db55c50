namespace Medip.Engine;

/// <summary>The phases of Annex E.</summary>
internal enum Phase
{
    Closed = 1,
    PreMarket = 2,
    Preliminary = 3,
    Open = 4,
}
