namespace Medip.Files;

/// <summary>What a column holds, which says whether its cells are evidence of how the file writes numbers and dates.</summary>
internal enum ColumnKind
{
    Text,
    Number,

    /// <summary>A rate or price per hundred. It is never in the thousands, so a lone mark in it is the decimal mark.</summary>
    Percent,
    Date,
}
