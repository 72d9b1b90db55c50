using Medip.Engine;

namespace Medip.PostTrade;

/// <summary>How messages name the settlement systems of Annex H.</summary>
internal static class Depositories
{
    public static string Bic(this Depository depository) => depository == Depository.Euroclear ? "MGTCBEBE" : "CEDELULL";

    /// <summary>The issuer code of its account numbers.</summary>
    public static string Scheme(this Depository depository) => depository == Depository.Euroclear ? "ECLR" : "CEDE";
}
