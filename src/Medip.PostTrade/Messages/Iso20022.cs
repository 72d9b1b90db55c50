using System.Globalization;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using Medip.Primitives;

namespace Medip.PostTrade;

/// <summary>An instruction as an ISO 20022 sese.023, or a cancellation as a sese.020.</summary>
internal sealed class Iso20022
{
    private const int DescriptionLength = 140;
    private static readonly XNamespace Sese023 = "urn:iso:std:iso:20022:tech:xsd:sese.023.001.11";
    private static readonly XNamespace Sese020 = "urn:iso:std:iso:20022:tech:xsd:sese.020.001.07";

    private static readonly XmlWriterSettings Layout = new()
    {
        Encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
        Indent = true,
        NewLineChars = "\n",
    };

    private readonly Instruction instruction;
    private readonly XNamespace schema;

    private Iso20022(Instruction instruction) =>
        (this.instruction, schema) = (instruction, instruction.Cancels is null ? Sese023 : Sese020);

    private bool Receives => instruction.Side == Side.Buy;

    public static byte[] Write(Instruction instruction)
    {
        using var bytes = new MemoryStream();
        using (var writer = XmlWriter.Create(bytes, Layout))
        {
            new Iso20022(instruction).Document().Save(writer);
        }

        bytes.WriteByte((byte)'\n');
        return bytes.ToArray();
    }

    private XElement Document() => Node("Document", instruction.Cancels is null ? NewInstruction() : CancellationRequest());

    private XElement NewInstruction() => Node(
        "SctiesSttlmTxInstr",
        Node("TxId", instruction.Reference),
        Node("SttlmTpAndAddtlParams", Movement(), Node("CmonId", instruction.CommonReference)),
        Node("TradDtls", Dates(), Price()),
        Security(),
        Node("QtyAndAcctDtls", Quantity(), OwnAccount()),
        Node("SttlmParams", Node("SctiesTxTp", Node("Cd", "TRAD"))),
        Counterparty(),
        Cash("SttlmAmt", instruction.Amount),
        instruction.IsShares ? null : Node("OthrAmts", Cash("AcrdIntrstAmt", instruction.Accrued)));

    private XElement CancellationRequest() => Node(
        "SctiesTxCxlReq",
        Node("AcctOwnrTxId", Node("SctiesSttlmTxId", Node("TxId", instruction.Cancels), Movement())),
        OwnAccount(),
        Node("TxDtls", Security(), Dates(), Quantity(), Cash("SttlmAmt", instruction.Amount), Counterparty()));

    private XElement[] Movement() => [Node("SctiesMvmntTp", Receives ? "RECE" : "DELI"), Node("Pmt", "APMT")];

    private XElement[] Dates() => [Date("TradDt", instruction.TradeDate), Date("SttlmDt", instruction.SettlementDate)];

    private XElement Date(string name, DateOnly date) => Node(name, Node("Dt", Node("Dt", $"{date:O}")));

    private XElement Price() => Node(
        "DealPric",
        Node("Tp", Node("Yldd", instruction.IsYield)),
        Node("Val", instruction.IsShares ? Node("Amt", new XAttribute("Ccy", "EUR"), Level()) : Node("Rate", Level())));

    private string Level() => instruction.Level.ToString("0.##########", CultureInfo.InvariantCulture);

    // Depositories hold ISO 20022 text to the same characters as an MT's.
    private XElement Security()
    {
        var description = SwiftText.Clean(instruction.Description);
        return Node(
            "FinInstrmId",
            Node("ISIN", instruction.Isin),
            description.Length == 0 ? null : Node("Desc", description[..Math.Min(description.Length, DescriptionLength)]));
    }

    private XElement Quantity() =>
        Node("SttlmQty", Node("Qty", Node(instruction.IsShares ? "Unit" : "FaceAmt", instruction.Quantity)));

    private XElement[] OwnAccount() =>
        [Party("AcctOwnr", instruction.Owner.Bic), Node("SfkpgAcct", Node("Id", instruction.Owner.Account))];

    private XElement Counterparty()
    {
        var other = instruction.Counterparty;
        return Node(
            Receives ? "DlvrgSttlmPties" : "RcvgSttlmPties",
            Party("Dpstry", other.Depository.Bic()),
            Node("Pty1", Node("Id", Node("PrtryId", Node("Id", other.Account), Node("Issr", other.Depository.Scheme())))),
            Party("Pty2", other.Bic));
    }

    private XElement Party(string name, string bic) => Node(name, Node("Id", Node("AnyBIC", bic)));

    // An amount has no sign: negative interest flows the other way.
    private XElement Cash(string name, decimal euros) => Node(
        name,
        Node("Amt", new XAttribute("Ccy", "EUR"), Math.Abs(euros).ToString("F2", CultureInfo.InvariantCulture)),
        Node("CdtDbtInd", Receives == (euros >= 0) ? "DBIT" : "CRDT"));

    private XElement Node(string name, params object?[] content) => new(schema + name, content);
}
