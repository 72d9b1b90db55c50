using Medip.Engine;
using Medip.Files;
using Medip.Server.Imports;

namespace Medip.Server.Tests;

public class ParticipantFileTests
{
    [Theory]
    [InlineData("90009")]
    [InlineData("90009,00")]
    [InlineData("90.009")]
    [InlineData("90\u00A0009")]
    [InlineData("9,0009E+04")]
    public void A_portuguese_row_whose_account_lost_no_digit_equals_the_sample(string account)
    {
        var sample = ParticipantFile.Read(InputFile.Load(Repository.PathTo("samples", "participants.csv")))[^1].Value;
        var export = ParticipantFile.Read(GivenFile.Of($"""
            Código;Nome;Papel OT;Papel BT;País;BIC;Depositário;Conta
            ad1;Instituição Aderente Um;Aderente;ADERENTE;pt;tsti pt 20;Clearstream;{account}
            """));

        Assert.Equal(
            new("AD1", "Instituição Aderente Um", Role.Adherent, Role.Adherent, "PT", "TSTIPT20", Depository.Clearstream,
                "90009"),
            sample);
        Assert.Equal(sample, Assert.Single(export).Value);
    }

    [Fact]
    public void Every_error_is_given_at_once_on_its_own_line_and_column() => Assert.Equal(
        ["2 country", "2 bic", "2 csd", "2 account", "3 name", "3 code", "3 bt_role", "3 account", "4 code", "4 ot_role",
            "4 account"],
        GivenFile.Faults(ParticipantFile.Read, """
            code,name,ot_role,bt_role,country,bic,csd,account
            MM1,One,maker,maker,Portugal,TSTA,dtcc,9.00E+04
            mm1,,adherent,maker,PT,TSTAPT20,euroclear,NaN
            M/2,Two,boss,none,PT,TSTAPT20,euroclear,90.000
            """));
}
