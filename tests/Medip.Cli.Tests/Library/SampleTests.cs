using System.Diagnostics;
using Medip.Client;
using Medip.V1;

namespace Medip.Cli.Tests.Library;

/// <summary>Runs the programs that the client's page shows, as processes, against a real server.</summary>
public class SampleTests : ClientTest
{
    // Debian's gRPC packages are for its own interpreter, which need not be the first on the PATH.
    private const string Python = "/usr/bin/python3";

    [Theory]
    [InlineData("csharp", "maker/Program.cs")]
    [InlineData("python", "dealer/dealer.py")]
    public void The_page_shows_the_whole_sample(string language, string file) => Assert.Contains(
        $"```{language}\n{File.ReadAllText(Repository.PathTo("samples", file))}```", File.ReadAllText(
            Repository.PathTo("docs", "client.md")));

    [Fact]
    public async Task The_maker_quotes_leans_after_a_fill_gives_consent_and_returns_after_a_restart()
    {
        var own = new DirectoryInfo(AppContext.BaseDirectory);
        var program = Path.Combine(own.Parent!.Parent!.FullName, "Maker", own.Name, "Maker.dll");
        using var maker = Start("MM1", "dotnet", [program, Bond, "93.20"]);
        try
        {
            await Offering("93.25");
            await Venue["DL1"].AcceptAsync(new(Bond, Side.Buy, Ten, 93.25m), Cancel);
            await Offering("93.27");
            await Venue["DL1"].AcceptAsync(new(Bond, Side.Sell, Quantity.Millions(1), 93.17m), Cancel);
            await Offering("93.25");
            await Venue.Restart();
            await Offering("93.25");

            Assert.Equal(
                [("93.25", 10_000_000L), ("93.17", 1_000_000L)], (await Trades()).Select(trade => (trade.Price, trade.Quantity)));
        }
        finally
        {
            maker.Kill();
        }

        Task Offering(string price) => Until(async () => maker.HasExited
            ? throw new InvalidOperationException(await maker.StandardError.ReadToEndAsync(Cancel))
            : await ProposalOf("MM1") is { Status: ProposalStatus.Live } own && own.Offer == price);
    }

    [Fact]
    public async Task Every_proto_compiles_for_Python_and_the_dealer_buys_with_nothing_else()
    {
        Repository.Needs(
            File.Exists(Python) && (await Run(["-c", "import grpc, grpc_tools.protoc"])).ExitCode == 0, "python3-grpc-tools");
        using var folder = new TempFolder();
        var (protos, stubs) = (Repository.PathTo("proto"), Directory.CreateDirectory(folder.PathTo("stubs")).FullName);
        string[] compile = ["-m", "grpc_tools.protoc", $"-I{protos}", $"--python_out={stubs}", $"--grpc_python_out={stubs}"];
        (await Run([.. compile, .. Directory.GetFiles(protos, "*.proto", SearchOption.AllDirectories)])).Succeeded();
        await Venue.Propose("MM1", "93.10", "93.30");

        var said = (await Run([Repository.PathTo("samples", "dealer", "dealer.py"), Bond, "10000000"], stubs)).Succeeded();

        // 9,330,000 and 192 days of 3% in a year of 365.
        Assert.Equal("ACCEPTANCE_STATUS_FILLED\nBought 10,000,000 at 93.30: pay 9,487,808.22 on 2026-12-24\n", said);
        Assert.Equal("DL1", Assert.Single(await Trades()).Buyer);
    }

    private async Task<CommandResult> Run(string[] args, string stubs = "")
    {
        using var process = Start("DL1", Python, args, stubs);
        try
        {
            var (output, error) = (process.StandardOutput.ReadToEndAsync(Cancel), process.StandardError.ReadToEndAsync(Cancel));
            await process.WaitForExitAsync(Cancel);
            return new(process.ExitCode, await output, await error);
        }
        finally
        {
            process.Kill();
        }
    }

    private Process Start(string who, string file, string[] args, string stubs = "")
    {
        var start = new ProcessStartInfo(file, args)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["MEDIP_SERVER"] = $"{Venue.Address}", ["MEDIP_KEY"] = Venue.SecretOf(who), ["PYTHONPATH"] = stubs },
        };
        return Process.Start(start)!;
    }
}
