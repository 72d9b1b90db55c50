using Medip.Server.Imports;

namespace Medip.Server.Tests;

public class SettlementStatusFileTests
{
    [Fact]
    public void A_row_names_its_trade_by_reference_or_by_id() => Assert.Equal(
        [
            new SettlementStatus(7, true, new(2026, 12, 24), ""),
            new SettlementStatus(1204, false, null, "Falta de títulos"),
            new SettlementStatus(1204, false, null, ""),
        ],
        SettlementStatusFile.Read(GivenFile.Of("""
            Referência;Negócio;Estado;Data;Motivo
            mdp00000000007b;;Liquidada;24/12/2026;
            ;1.204;Não liquidada;;Falta de títulos
            ;1204;failed;;
            """)).Select(row => row.Value));

    [Fact]
    public void A_futures_deliverys_row_does_not_hold_up_the_rest() => Assert.Equal(
        [new SettlementStatus(2, true, null, "")],
        SettlementStatusFile.Read(GivenFile.Of("""
            reference,status
            MDF00000000001B,failed
            MDP00000000002B,settled
            """)).Select(row => row.Value));

    [Fact]
    public void Every_error_is_given_at_once_on_its_own_line_and_column() => Assert.Equal(
        ["3 status", "4 reference", "5 trade_id", "5 status", "6 reference", "7 trade_id"],
        GivenFile.Faults(SettlementStatusFile.Read, """
            trade_id,status,reference
            1,settled,
            ,failed,MDP00000000001S
            ,settled,
            0,pending,
            ,settled,MDP00000000002BC
            3,settled,MDP00000000004
            """));
}
