using System.Diagnostics;
using System.Globalization;
using System.Text.Json;

namespace Medip.Testing;

/// <summary>Reads MT541 and MT543 with npm's swift-parser. That validates little, so the structure is asserted here.</summary>
internal static class MtReader
{
    private const string Text = @"[A-Za-z0-9/\-?:().,'+ ]";
    private const string Reference = "[A-Z0-9]{1,16}";
    private const string Decimal = @"(?=[0-9,]{2,15}\r)[0-9]+,[0-9]*";
    private const string Bic = "[A-Z0-9]{4}[A-Z]{2}[A-Z0-9]{2}([A-Z0-9]{3})?";

    // The sequences and fields in the standard's order, with their lengths.
    private static readonly string Structure = $$"""
        \A\{1:F01[A-Z0-9]{12}[0-9]{10}\}\{2:I(?<type>(?<receive>541)|543)[A-Z0-9]{12}N\}\{4:
        :16R:GENL
        :20C::SEME//{{Reference}}
        :23G:(NEWM|CANC
        :16R:LINK
        :13A::LINK//\k<type>
        :20C::PREV//{{Reference}}
        :16S:LINK)
        :16R:LINK
        :20C::COMM//{{Reference}}
        :16S:LINK
        :16S:GENL
        :16R:TRADDET
        :98A::SETT//[0-9]{8}
        :98A::TRAD//[0-9]{8}
        (:90A::DEAL//(PRCT/|YIEL/N?)|(?<shares>:90B::DEAL//ACTU/EUR)){{Decimal}}
        :35B:ISIN [A-Z0-9]{12}(
        (?![:\-/]){{Text}}{1,35}){0,4}
        :16S:TRADDET
        :16R:FIAC
        :36B::SETT//(?(shares)UNIT|FAMT)/{{Decimal}}
        :97A::SAFE//{{Text}}{1,35}
        :16S:FIAC
        :16R:SETDET
        :22F::SETR//TRAD
        :16R:SETPRTY
        :95R::(?(receive)DEAG|REAG)/(ECLR|CEDE)/{{Text}}{1,34}
        :16S:SETPRTY
        :16R:SETPRTY
        :95P::(?(receive)SELL|BUYR)//{{Bic}}
        :16S:SETPRTY
        :16R:SETPRTY
        :95P::PSET//(MGTCBEBE|CEDELULL)
        :16S:SETPRTY
        :16R:AMT
        :19A::SETT//N?EUR{{Decimal}}
        :16S:AMT
        (?(shares)|:16R:AMT
        :19A::ACRU//N?EUR{{Decimal}}
        :16S:AMT
        ):16S:SETDET
        -\}\z
        """.ReplaceLineEndings("\r\n");

    public static IReadOnlyList<ReadInstruction> Read(IReadOnlyList<string> files)
    {
        var messages = JsonSerializer.Deserialize<List<Message>>(Parse(files), JsonSerializerOptions.Web)!;
        Assert.Equal(files, messages.Select(message => message.File));
        Assert.All(files, file => Assert.Matches(Structure, System.Text.Encoding.Latin1.GetString(File.ReadAllBytes(file))));
        Assert.Distinct(messages.Select(message => message.Part("20C", "SEME", "Reference")));
        return [.. messages.Select(Instruction)];
    }

    private static string Parse(IReadOnlyList<string> files)
    {
        Repository.Needs(
            Directory.Exists(Repository.PathTo("tests", "swift", "node_modules", "swift-parser")),
            "swift-parser: npm ci --prefix tests/swift --omit=optional --ignore-scripts");
        var script = Repository.PathTo("tests", "swift", "read.js");
        using var node = Process.Start(new ProcessStartInfo(Repository.Program("node"), [script])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        node.StandardInput.Write(string.Join('\n', files));
        node.StandardInput.Close();
        var (output, errors) = (node.StandardOutput.ReadToEnd(), node.StandardError.ReadToEnd());
        node.WaitForExit();
        Assert.True(node.ExitCode == 0, errors);
        return output;
    }

    private static ReadInstruction Instruction(Message message)
    {
        var receives = message.Type == "541";
        var cancels = message.Fields.Single(field => field.Tag == "23G").Parts["Function"] == "CANC";
        var shares = message.Fields.Exists(field => field.Tag == "90B");
        var agent = receives ? "DEAG" : "REAG";
        return new ReadInstruction(
            message.Part("20C", cancels ? "PREV" : "SEME", "Reference"),
            receives,
            Date(message.Part("98A", "TRAD", "Date")),
            Date(message.Part("98A", "SETT", "Date")),
            message.Fields.Single(field => field.Tag == "35B").Parts["Identification of Security"],
            Number(message.Part("36B", "SETT", "Quantity")),
            Cash("SETT"),
            message.Sender[..8] + message.Sender[9..],
            message.Part("97A", "SAFE", "Account Number"),
            message.Part("95P", receives ? "SELL" : "BUYR", "Identifier Code").PadRight(11, 'X'),
            $"{message.Part("95R", agent, "Data Source Scheme")}/{message.Part("95R", agent, "Proprietary Code")}",
            message.Part("95P", "PSET", "Identifier Code"),
            cancels ? null : new ReadDeal(
                message.Part("20C", "COMM", "Reference"),
                Number(message.Part(shares ? "90B" : "90A", "DEAL", "Price")),
                !shares && message.Part("90A", "DEAL", "Percentage Type Code") == "YIEL",
                shares ? 0 : Cash("ACRU")));

        decimal Cash(string qualifier) =>
            Number(message.Find("19A", qualifier).GetValueOrDefault("Sign") + message.Part("19A", qualifier, "Amount"));
    }

    private static DateOnly Date(string text) => DateOnly.ParseExact(text, "yyyyMMdd", CultureInfo.InvariantCulture);

    private static decimal Number(string text) =>
        decimal.Parse(text.Replace('N', '-').Replace(',', '.'), CultureInfo.InvariantCulture);

    private sealed record Field(string Tag, Dictionary<string, string> Parts);

    private sealed record Message(string File, string Type, string Sender, List<Field> Fields)
    {
        public Dictionary<string, string> Find(string tag, string qualifier) =>
            Fields.Single(field => field.Tag == tag && field.Parts["Qualifier"] == qualifier).Parts;

        public string Part(string tag, string qualifier, string name) => Find(tag, qualifier)[name];
    }
}
