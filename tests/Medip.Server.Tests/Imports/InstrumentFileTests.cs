using System.Text;
using Medip.Bonds;
using Medip.Engine;
using Medip.Files;
using Medip.Server.Imports;

namespace Medip.Server.Tests;

public class InstrumentFileTests
{
    [Fact]
    public void The_sample_is_read_with_its_optional_columns()
    {
        var rows = InstrumentFile.Read(InputFile.Load(Repository.PathTo("samples", "instruments.csv")));
        var (line, bond) = rows.Single(row => row.Value.Isin == "PTOTE5OE0007");

        Assert.Equal((16, "OT 4.1% 15Apr2037", InstrumentClass.Benchmark), (line, bond.Description, bond.Class));
        Assert.Equal(new(InstrumentType.OT, new(2037, 4, 15)) { Coupon = 4.1m, IssueDate = new(2006, 3, 22) }, bond.Terms);
        Assert.Equal((50m, 5_000_000L), (bond.MaxSpread, bond.MinQuoteQuantity));
        Assert.Equal(["MM1", "MM2", "MM3", "MM4", "MM5"], rows[2].Value.Makers);
        Assert.All(rows, row => Assert.Null(row.Value.Problem()));
    }

    [Fact]
    public void A_portuguese_export_gives_what_a_clean_file_gives()
    {
        var clean = InstrumentFile.Read(GivenFile.Of("""
            isin,description,type,class,coupon,issue_date,maturity,day_count,min_quote_quantity
            PTOTEVOE0018,Obrigação 2028,OT,liquid,2.125,2018-01-17,2028-10-17,,500000
            PTOTE5OE0007,Variável,OTRV,other,,2026-03-02,2037-04-15,ACT/360,10000000
            PTTESTBT0016,Bilhete,BT,benchmark,,,2027-01-22,,
            """));
        var windows = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        var export = InstrumentFile.Read(new InputFile("dívida.csv", windows.GetBytes("""
            Dívida pública;;;
            ;;;
            ISIN;Descrição;Tipo;Classe;Cupão (%);Data de emissão;Vencimento;Base de cálculo;Quantidade mínima
            ptotevoe0018; Obrigação 2028 ;ot;Líquida;2,125%;17/01/2018;17-out-2028;;500.000
            PTOTE5OE0007;Variável;OTRV;Outra;;02/03/2026;15-abr-37;Atual/360;10.000.000
            PTTESTBT0016;Bilhete;Bilhete do Tesouro;Referência;0,00%;;22/01/2027
            """)));

        Assert.Equal(clean.Select(row => row.Value), export.Select(row => row.Value));
        Assert.Equal([4, 5, 6], export.Select(row => row.Line));
    }

    [Fact]
    public void Every_error_is_given_at_once_on_its_own_line_and_column() => Assert.Equal(
        [
            "2 isin", "2 class", "2 coupon", "2 max_spread", "3 coupon", "3 issue_date", "4 isin", "4 first_coupon",
            "5 day_count", "5 makers", "6 type", "6 maturity", "7 coupon", "7 min_quote_quantity",
        ],
        GivenFile.Faults(InstrumentFile.Read, """
            isin,description,type,class,coupon,issue_date,first_coupon,maturity,day_count,max_spread,min_quote_quantity,makers
            PTOTE5OE0008,a,OT,best,4125,,,2037-04-15,,0,,
            PTOTE5OE0007,b,OT,other,,2040-01-01,2040-04-15,2037-04-15,,,,
            PTOTE5OE0007,c,OT,other,4,2020-01-01,2020-05-15,2037-04-15,,,,
            PTOTEVOE0018,d,OTRV,other,,,,2037-04-15,ACT/365,,,MM1 M*2
            PTOTEMOE0035,e,share,other,,,,2037-02-30,,,,
            PTTESTBT0016,f,BT,other,2,,,2027-01-22,,,-1,
            """));
}
