using Medip.Engine;
using Medip.Server.Imports;

namespace Medip.Server.Tests;

public class FixingFileTests
{
    [Fact]
    public void A_rate_is_per_cent_and_may_be_negative() => Assert.Equal(
        new Fixing("PTOTE5OE0007", new(2027, 1, 5), -0.125m),
        Assert.Single(FixingFile.Read(GivenFile.Of("ISIN;Início do período;Taxa\nPTOTE5OE0007;05/01/2027;\u22120,125%"))).Value);

    [Fact]
    public void Every_error_is_given_at_once_on_its_own_line_and_column() => Assert.Equal(
        ["2 rate", "3 period_start", "4 isin"],
        GivenFile.Faults(FixingFile.Read, """
            isin,period_start,rate
            PTOTE5OE0007,2027-01-05,n/a
            PTOTE5OE0007,2027-01-05,2
            PTOTE5OE0008,2027-01-05,2
            """));
}
