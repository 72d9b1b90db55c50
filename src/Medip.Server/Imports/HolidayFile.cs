using Medip.Engine;
using Medip.Files;

namespace Medip.Server.Imports;

internal static class HolidayFile
{
    private static readonly Column Country = Column.Text("country", "país");
    private static readonly Column Date = Column.Date("date", "data");
    private static readonly Column Name = Column.Text("name", "nome", "feriado", "descrição", "designação").Optional();

    private static readonly Holiday Unnamed = new("PT", new DateOnly(2030, 1, 1), "National holiday");

    /// <exception cref="FileRefusedException">With every error of the file.</exception>
    public static IReadOnlyList<Numbered<Holiday>> Read(InputFile file)
    {
        var duplicates = new Duplicates();
        return file.Read([Country, Date, Name], row =>
        {
            var draft = new Draft<Holiday>(row, Unnamed, holiday => holiday.Problem());
            var hasCountry = draft.Set(Country, row.Code(Country), (it, country) => it with { Country = country });
            if (draft.Set(Date, row.Date(Date), (it, date) => it with { Date = date }) && hasCountry)
            {
                duplicates.Check(row, Date, $"The holiday of {draft.Value.Country} on {draft.Value.Date:O}");
            }

            draft.Set(Name, row.Text(Name), (it, name) => it with { Name = name });
            return draft.Value;
        });
    }
}
