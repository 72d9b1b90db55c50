using System.Globalization;
using System.Text;
using Medip.Primitives;

namespace Medip.PostTrade;

/// <summary>An instruction as a SWIFT MT541 (receive against payment) or MT543 (deliver against payment).</summary>
internal static class Iso15022
{
    private const int DescriptionLines = 4;

    public static byte[] Write(Instruction instruction)
    {
        var type = instruction.Side == Side.Buy ? "541" : "543";
        string[] lines =
        [
            Header(instruction, type),
            .. General(instruction, type),
            .. TradeDetails(instruction),
            .. Sequence("FIAC", Quantity(instruction), $":97A::SAFE//{instruction.Owner.Account}"),
            .. SettlementDetails(instruction),
            "-}",
        ];
        return Encoding.ASCII.GetBytes(string.Join("\r\n", lines));
    }

    // From the account's owner to its own depository. The SWIFT interface that sends it fills in session and sequence.
    private static string Header(Instruction instruction, string type)
    {
        var bic = instruction.Owner.Bic.PadRight(11, 'X');
        return $"{{1:F01{bic[..8]}A{bic[8..]}0000000000}}{{2:I{type}{instruction.Owner.Depository.Bic()}XXXXN}}{{4:";
    }

    private static string[] General(Instruction instruction, string type) => Sequence(
        "GENL",
        [
            $":20C::SEME//{instruction.Reference}",
            instruction.Cancels is null ? ":23G:NEWM" : ":23G:CANC",
            .. instruction.Cancels is null ? [] : Sequence("LINK", $":13A::LINK//{type}", $":20C::PREV//{instruction.Cancels}"),
            .. Sequence("LINK", $":20C::COMM//{instruction.CommonReference}"),
        ]);

    private static string[] TradeDetails(Instruction instruction) => Sequence(
        "TRADDET",
        [
            $":98A::SETT//{Date(instruction.SettlementDate)}",
            $":98A::TRAD//{Date(instruction.TradeDate)}",
            instruction.IsShares
                ? $":90B::DEAL//ACTU/{Signed(instruction.Level, "EUR")}"
                : $":90A::DEAL//{(instruction.IsYield ? "YIEL" : "PRCT")}/{Signed(instruction.Level)}",
            $":35B:ISIN {instruction.Isin}",
            .. SwiftText.Lines(instruction.Description).Take(DescriptionLines),
        ]);

    private static string Quantity(Instruction instruction) =>
        $":36B::SETT//{(instruction.IsShares ? "UNIT" : "FAMT")}/{SwiftText.Number(instruction.Quantity)}";

    // The place of settlement is the counterparty's system; where it is not the owner's, they settle across the bridge.
    private static string[] SettlementDetails(Instruction instruction)
    {
        var other = instruction.Counterparty;
        var (agent, party) = instruction.Side == Side.Buy ? ("DEAG", "SELL") : ("REAG", "BUYR");
        return Sequence(
            "SETDET",
            [
                ":22F::SETR//TRAD",
                .. Sequence("SETPRTY", $":95R::{agent}/{other.Depository.Scheme()}/{other.Account}"),
                .. Sequence("SETPRTY", $":95P::{party}//{other.Bic}"),
                .. Sequence("SETPRTY", $":95P::PSET//{other.Depository.Bic()}"),
                .. Sequence("AMT", $":19A::SETT//{Signed(instruction.Amount, "EUR")}"),
                .. instruction.IsShares ? [] : Sequence("AMT", $":19A::ACRU//{Signed(instruction.Accrued, "EUR")}"),
            ]);
    }

    private static string[] Sequence(string name, params string[] fields) => [$":16R:{name}", .. fields, $":16S:{name}"];

    private static string Signed(decimal value, string currency = "") =>
        (value < 0 ? "N" : "") + currency + SwiftText.Number(value);

    private static string Date(DateOnly date) => date.ToString("yyyyMMdd", CultureInfo.InvariantCulture);
}
