namespace Medip.Engine;

/// <summary>How a trade came about (Art. 21.1).</summary>
internal enum TradeOrigin : byte
{
    Acceptance = 1,

    /// <summary>A small acceptance that the maker confirmed.</summary>
    Consent = 2,

    /// <summary>Two proposals met: the automatic match of Annex E.</summary>
    Proposals = 3,
}
