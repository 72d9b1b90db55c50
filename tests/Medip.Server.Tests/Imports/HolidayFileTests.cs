using Medip.Engine;
using Medip.Server.Imports;

namespace Medip.Server.Tests;

public class HolidayFileTests
{
    [Fact]
    public void A_holiday_needs_no_name() => Assert.Equal(
        [new Holiday("PT", new(2027, 6, 10), "Dia de Portugal"), new Holiday("ES", new(2027, 1, 6), "National holiday")],
        HolidayFile.Read(GivenFile.Of("País;Data;Feriado\npt;10/06/2027;Dia de Portugal\nES;06/01/2027;"))
            .Select(row => row.Value));

    [Fact]
    public void Every_error_is_given_at_once_on_its_own_line_and_column() => Assert.Equal(
        ["3 date", "4 country", "5 date"],
        GivenFile.Faults(HolidayFile.Read, "country,date\nPT,2027-06-10\npt,10 jun 2027\nPOR,2027-06-10\nES,06/01/2027"));
}
