using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using System.Xml.Schema;

namespace Medip.Testing;

/// <summary>Validates sese.023 and sese.020 against their schemas, and requires the fields that those leave optional.</summary>
internal static class SeseReader
{
    public static IReadOnlyList<ReadInstruction> Read(IReadOnlyList<string> files)
    {
        var schemas = new XmlSchemaSet();
        schemas.Add(null, Repository.Shared("iso20022", "sese.023.001.11.xsd"));
        schemas.Add(null, Repository.Shared("iso20022", "sese.020.001.07.xsd"));
        var settings = new XmlReaderSettings { Schemas = schemas, ValidationType = ValidationType.Schema };

        // A document in an unknown namespace draws only a warning.
        settings.ValidationFlags |= XmlSchemaValidationFlags.ReportValidationWarnings;
        settings.ValidationEventHandler += (_, problem) => Assert.Fail($"{problem.Exception.SourceUri}: {problem.Message}");
        return [.. files.Select(file =>
        {
            using var reader = XmlReader.Create(file, settings);
            return Instruction(XDocument.Load(reader).Root!);
        })];
    }

    private static ReadInstruction Instruction(XElement document)
    {
        var receives = Text("SctiesMvmntTp") == "RECE";
        var other = receives ? "DlvrgSttlmPties" : "RcvgSttlmPties";
        var shares = document.Descendants(document.Name.Namespace + "Unit").Any();
        Assert.Equal("APMT", Text("Pmt"));
        return new ReadInstruction(
            Text("TxId"),
            receives,
            DateOnly.Parse(Text("TradDt"), CultureInfo.InvariantCulture),
            DateOnly.Parse(Text("SttlmDt"), CultureInfo.InvariantCulture),
            Text("ISIN"),
            (decimal)Find("SttlmQty", shares ? "Unit" : "FaceAmt"),
            Cash("SttlmAmt"),
            Text("AcctOwnr", "AnyBIC").PadRight(11, 'X'),
            Text("SfkpgAcct", "Id"),
            Text(other, "Pty2", "AnyBIC").PadRight(11, 'X'),
            $"{Text(other, "Pty1", "Issr")}/{Text(other, "Pty1", "PrtryId", "Id")}",
            Text(other, "Dpstry", "AnyBIC"),
            document.Elements().Single().Name.LocalName == "SctiesTxCxlReq"
                ? null
                : new ReadDeal(
                    Text("CmonId"),
                    (decimal)Find("DealPric", shares ? "Amt" : "Rate"),
                    (bool)Find("Yldd"),
                    shares ? 0 : Cash("AcrdIntrstAmt")));

        XElement Find(params string[] path) =>
            path.Aggregate(document, (parent, name) => Assert.Single(parent.Descendants(document.Name.Namespace + name)));

        string Text(params string[] path) => Find(path).Value.Trim();

        // Positive when the cash goes from the buyer to the seller.
        decimal Cash(string name)
        {
            Assert.Equal("EUR", Find(name, "Amt").Attribute("Ccy")?.Value);
            return (decimal)Find(name, "Amt") * (Text(name, "CdtDbtInd") == (receives ? "DBIT" : "CRDT") ? 1 : -1);
        }
    }
}
