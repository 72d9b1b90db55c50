namespace Medip.Futures;

/// <summary>The codes before and after BM&amp;F's notice 002/2006-DG.</summary>
internal enum CodeScheme
{
    Old = 1,
    New = 2,
}
