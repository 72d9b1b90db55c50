namespace Medip.Bonds;

/// <summary>What a buyer pays, in euros. Each part is already rounded to the cent.</summary>
internal readonly record struct Cash(decimal Principal, decimal Accrued)
{
    public decimal Amount => Principal + Accrued;
}
