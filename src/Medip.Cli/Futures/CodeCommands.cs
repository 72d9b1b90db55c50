using System.CommandLine;
using Medip.Files;
using Medip.Futures;

namespace Medip.Cli;

/// <summary>BM&amp;F's old and new codes. Neither command needs a server.</summary>
internal static class CodeCommands
{
    private const string AsOfHelp = "Short years are read as the first that is not past on this date";

    private static readonly Column Code = Column.Text("code", "código", "ticker", "maturity", "vencimento", "series", "série");
    private static readonly Column Commodity = Column.Text("commodity", "mercadoria").Optional();
    private static readonly Column Old = Column.Text("old", "old code", "antigo", "código antigo");
    private static readonly Column New = Column.Text("new", "new code", "novo", "código novo");

    public static IEnumerable<Command> All() => [Decode(), Convert()];

    private static Command Decode()
    {
        var codes = new Argument<string[]>(
            "CODE")
        { Description = "Such as JAN7, DOLK06 or F601", Arity = ArgumentArity.OneOrMore };
        var asOf = Arguments.Option("--as-of", "DATE", $"{AsOfHelp} [default: today]");
        var command = new Command("code", "Say what BM&F codes mean, in both schemes. Needs no server.")
            .With(codes, asOf, Arguments.Format);
        command.SetAction(parsed =>
        {
            var reference = parsed.Date(asOf) ?? DateOnly.FromDateTime(DateTime.UtcNow);
            Report.Of(parsed.GetRequiredValue(codes).SelectMany(code => Readings(CodeConversion.Tidy(code), reference)).ToList())
                .Text("code", reading => reading.Code)
                .Text("scheme", reading => reading.Scheme.Word())
                .Text("month", reading => reading.Month?.ToString())
                .Text("kind", reading => reading.Kind)
                .Figure("series", reading => reading.Series)
                .Text("old", reading => reading.Old)
                .Text("new", reading => reading.New)
                .Build().Write(parsed.Output(), parsed.GetValue(Arguments.Format));
        });
        return command;
    }

    // Some option series, such as JN26, read in both schemes, and get a row for each.
    private static List<Reading> Readings(string code, DateOnly reference)
    {
        List<Reading> readings = [];
        if (MaturityCode.Read(code, "", reference) is var (maturity, scheme))
        {
            readings.Add(new(
                code, scheme, maturity.Month, maturity.Option switch { "" => "future", ['C', ..] => "call", _ => "put" }, null,
                maturity.HasOldCode(reference) ? maturity.Write(CodeScheme.Old, reference).Code : null,
                maturity.Write(CodeScheme.New, reference).Code));
        }

        if (OldOptionSeries.Read(code) is { } old)
        {
            readings.Add(new(code, CodeScheme.Old, null, old.Type.ToString(), old.Number, old.Write(), null));
        }

        if (OptionSeries.Read(code, reference) is { } series)
        {
            readings.Add(new(code, CodeScheme.New, series.Month, series.Type.ToString(), series.Number, null, series.Write()));
        }

        return readings.Count > 0 ? readings : throw new CommandException(
            ExitCode.BadInput, SafeText.Printable(CodeConversion.Unreadable(code).Message));
    }

    private static Command Convert()
    {
        var file = Arguments.Argument("FILE", "Positions, as CSV or xlsx, with a column code and, for floor codes, commodity");
        var asOf = Arguments.Option("--as-of", "DATE", AsOfHelp, required: true);
        var to = Arguments.Option("--to", "new|old", "The scheme to write [default: new]").AcceptOnlyFromAmong("new", "old");
        var table = Arguments.Option(
            "--table", "FILE", "The exchange's table of option series: old, new and, if need be, commodity");
        var output = Arguments.Option("--out", "FILE", "Where to write the CSV [default: standard output]");
        var command = new Command("convert", "Convert the codes in a file of positions. Needs no server.")
            .With(file, asOf, to, table, output);
        command.SetAction(parsed =>
        {
            var conversion =
                new CodeConversion(parsed.GetValue(to) == "old" ? CodeScheme.Old : CodeScheme.New, parsed.Date(asOf)!.Value);
            foreach (var row in parsed.GetValue(table) is { } path ? InputFile.Load(path).Rows([Old, New, Commodity]) : [])
            {
                Trying(row, Old, () => conversion.AddSeries(row.Text(Commodity) ?? "", row.Text(Old) ?? "", row.Text(New) ?? ""));
            }

            var converted = Converted(InputFile.Load(parsed.GetRequiredValue(file)), conversion);
            if (parsed.GetValue(output) is { } target)
            {
                converted.Save(target, ReportFormat.Csv);
            }
            else
            {
                converted.Write(parsed.Output(), ReportFormat.Csv);
            }
        });
        return command;
    }

    // The whole file is converted before any is written. Other columns are copied; as figures, a short position keeps its minus.
    private static Report Converted(InputFile file, CodeConversion conversion)
    {
        List<string[]> rows = [];
        ReportColumn[]? columns = null;
        foreach (var row in file.Rows([Code, Commodity]))
        {
            columns ??= [.. row.Cells.Select(cell => ReportColumn.Figure(cell.Heading))];
            Trying(row, Code, () =>
            {
                var (commodity, code) = conversion.Convert(row.Text(Commodity) ?? "", row.Text(Code) ?? "");
                rows.Add([.. row.Cells.Select(
                    cell => cell.Column == Code ? code : cell.Column == Commodity && cell.Text != "" ? commodity : cell.Text)]);
            });
        }

        return new(columns ?? throw new FileRefusedException([new(file.Name, null, null, "The file has no positions.")]), rows);
    }

    private static void Trying(Row row, Column column, Action convert)
    {
        try
        {
            convert();
        }
        catch (FormatException unsound)
        {
            row.Fail(column, unsound.Message);
        }
    }

    private sealed record Reading(
        string Code, CodeScheme Scheme, ContractMonth? Month, string Kind, int? Series, string? Old, string? New);
}
