using Medip.Engine;
using Medip.Files;

namespace Medip.Server.Imports;

/// <summary>Whether a period and its rate suit the bond is for <see cref="SetFixings.Check"/>, which knows its terms.</summary>
internal static class FixingFile
{
    private static readonly Column Isin = Column.Text("isin", "código ISIN", "ISIN code");
    private static readonly Column PeriodStart = Column.Date("period_start", "início do período", "início", "data de início");
    private static readonly Column Rate = Column.Percent("rate", "taxa", "taxa de juro", "taxa anual");

    /// <exception cref="FileRefusedException">With every error of the file.</exception>
    public static IReadOnlyList<Numbered<Fixing>> Read(InputFile file)
    {
        var duplicates = new Duplicates();
        return file.Read([Isin, PeriodStart, Rate], row =>
        {
            var (isin, start, rate) = (row.Code(Isin), row.Date(PeriodStart), row.Percent(Rate));
            if (isin is not null && Bonds.Isin.Problem(isin) is { } problem)
            {
                row.Fail(Isin, problem);
            }
            else if (isin is not null && start is not null)
            {
                duplicates.Check(row, PeriodStart, $"The fixing of {isin} from {start:O}");
            }

            return row.IsSound ? new Fixing(isin!, start!.Value, rate!.Value) : null;
        });
    }
}
