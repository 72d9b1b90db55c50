namespace Medip.Engine;

/// <summary>The settlement systems of Annex H.</summary>
internal enum Depository
{
    Euroclear = 1,
    Clearstream = 2,
}
