namespace Medip.Engine;

/// <summary>What a rulebook setting means and, for a number, its range.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class SettingAttribute(string meaning, double least = 0, double most = 0) : Attribute
{
    public string Meaning => meaning;

    // An attribute cannot take a decimal. Each bound is a short literal, which converts exactly.
    public decimal Least => (decimal)least;

    public decimal Most => (decimal)most;
}
