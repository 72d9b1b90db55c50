using System.Security.Cryptography;
using System.Text.Json;
using Medip.Files;
using Medip.Journal;
using Medip.Primitives;

namespace Medip.PostTrade.Tests;

public sealed class BatchFolderTests : IDisposable
{
    private readonly TempFolder folder = new();

    private string Batches => folder.PathTo("batches");

    private string TradesCsv => folder.PathTo("trades.csv");

    public void Dispose() => folder.Dispose();

    // A batch must come out the same in every later release, so these files are never regenerated.
    [Fact]
    public void The_bytes_are_those_of_the_first_release()
    {
        Write(Bond(1), Bill(2, yield: -0.015m), Close(), Cancelled(1));

        Assert.Equal(Contents(Repository.PathTo("tests", "Medip.PostTrade.Tests", "Fixtures")), Contents(Batches));
    }

    [Fact]
    public void The_manifest_counts_totals_and_hashes_every_file()
    {
        Write([.. Range(1, 300).Select(id => Bond(id)), Bill(301), Close()]);
        var batch = Path.Combine(Batches, "2026-12-21-00001");

        var manifest = JsonElement.Parse(File.ReadAllBytes(Path.Combine(batch, "manifest.json")));

        Assert.Equal(
            Directory.GetFiles(batch, "MDP*").Order(StringComparer.Ordinal)
                .Select(file => (Path.GetFileName(file), Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(file))))),
            manifest.GetProperty("sha256").EnumerateObject().Select(entry => (entry.Name, entry.Value.GetString()!)));
        Assert.Equal((1204, 602), (manifest.GetProperty("files").GetInt32(), manifest.GetProperty("instructions").GetInt32()));

        // 300 x 2,371,952.05 + 19,617,609.20
        Assert.All(["receive", "deliver"], side => Assert.Equal(
            ["301", "770000000", "731203224.20"],
            manifest.GetProperty(side).EnumerateObject().Select(total => $"{total.Value}")));
    }

    [Fact]
    public void Both_standards_pass_the_outside_checks_whatever_the_trade()
    {
        string[] descriptions =
        [
            "Obrigação 4,1% «Abril» & <b>\"2037\"</b>",
            "x\r\n:19A::SETT//EUR1,\r\n-}{5:",
            string.Concat(Enumerable.Repeat(new string('x', 34) + " :-/", 6)),
            new string('%', 140),
            "国债 🙂",
        ];
        Write(
        [
            Bond(1),
            Bond(2, price: 100, quantity: 100_000_000_000) with { Buyer = MM2 with { Account = new string('7', 34) } },
            Bond(3, price: 0.000001m) with { Accrued = -1234.5m, Principal = 1 },
            Bill(4, yield: -0.015m),
            Bill(5, yield: 0) with { Seller = MM2 with { Code = "MM3", Account = "90003" } },
            Bond(6),
            Cancelled(6),
            .. descriptions.Select((text, i) => Bond(7 + i) with { Description = text }),
            Close(),
            Cancelled(4),
            Cancelled(8),
        ]);

        OutsideChecks.AssertInstructionsMatch(Batches, TradesCsv);
    }

    [Theory]
    [InlineData("fin", "EUR2371952,05", "EUR2371952,06")]
    [InlineData("fin", "EUR2371952,05", "EUR2371952.05")]
    [InlineData("fin", ":22F::SETR//TRAD\r\n", "")]
    [InlineData("xml", "<Cd>TRAD</Cd>", "<Cd>NONE</Cd>")]
    [InlineData("xml", "sese.023.001.11", "sese.023.001.99")]
    [InlineData("csv", "39452.05", "39452.06")]
    [InlineData("csv", "standing", "cancelled")]
    public void The_outside_checks_notice_a_fault(string kind, string right, string wrong)
    {
        Write(Bond(1), Close());
        OutsideChecks.AssertInstructionsMatch(Batches, TradesCsv);
        var file = kind == "csv" ? TradesCsv : Path.Combine(Batches, "2026-12-21-00001", $"MDP00000000001B.{kind}");

        File.WriteAllText(file, File.ReadAllText(file).Replace(right, wrong, StringComparison.Ordinal));

        Assert.ThrowsAny<Xunit.Sdk.XunitException>(() => OutsideChecks.AssertInstructionsMatch(Batches, TradesCsv));
    }

    private static IEnumerable<(string, string)> Contents(string root) =>
        Directory.GetFiles(root, "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal)
            .Select(file => (Path.GetRelativePath(root, file), System.Text.Encoding.Latin1.GetString(File.ReadAllBytes(file))));

    private void Write(params Fact[] facts)
    {
        using var register = RegisterOf(facts);
        TradeReports.Trades(register, new TradeFilter()).Save(TradesCsv, ReportFormat.Csv);
        foreach (var batch in register.Batches())
        {
            Outbox.Reproduce(LocalDisk.Instance, batch, Batches, Cancel);
        }
    }
}
