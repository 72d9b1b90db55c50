using Grpc.Core;
using Medip.Client;
using Medip.V1;

namespace Medip.Cli.Tests;

/// <summary>How a real server process ends.</summary>
public sealed class StoppingTests : IDisposable
{
    private readonly TempFolder folder = new();
    private ServerProcess? server;
    private VenueConnection? operators;

    private string Data => folder.PathTo("data");

    [Fact]
    public async Task Sigterm_ends_open_streams_with_a_status_and_does_not_wait_for_their_callers()
    {
        var admin = await Serve();
        var key = await admin.IssueKeyAsync(new() { Role = KeyRole.Participant, Participant = "MM1", Name = "desk" });
        using var maker = new VenueConnection(await server!.Address(), key.Secret, TestVenue.Patient);
        using var streams = await Streaming.Open(maker);
        using var health = new Grpc.Health.V1.Health.HealthClient(maker.Invoker).Watch(new());
        await health.ResponseStream.Next();

        server.Signal("TERM");

        Assert.All(await streams.Endings(), status => Assert.Equal(StatusCode.Unavailable, status));

        // Left to itself the host would wait for 30 seconds, which outlasts the command's grace and ends it with 143.
        Assert.Equal(0, await server.ExitCode());
        Assert.Single(Directory.GetFiles(Path.Combine(Data, "snapshots")).Skip(1));
        Assert.DoesNotContain("medip_", server.Log, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Sigterm_that_comes_before_the_server_listens_still_stops_it_cleanly()
    {
        (await MedipCommand.Run("init", "--data", Data)).Succeeded();
        server = new(Data);
        await Streams.Until(() => server.Log.Contains("Recovered", StringComparison.Ordinal));

        server.Signal("TERM");

        Assert.Equal(0, await server.ExitCode());
        Assert.Contains("Stopped", server.Log, StringComparison.Ordinal);
        Assert.Equal(2, Directory.GetFiles(Path.Combine(Data, "snapshots")).Length);
    }

    [Fact]
    public async Task A_stage_that_throws_ends_the_process_with_code_1_and_the_next_start_finishes_its_work()
    {
        var admin = await Serve();
        var obstacle = Path.Combine(Data, "settlement");
        File.WriteAllText(obstacle, "");

        await Record.ExceptionAsync(() => admin.MovePhaseAsync(new() { Phase = Phase.Closed }).ResponseAsync);

        Assert.Equal(1, await server!.ExitCode());
        Assert.Contains(obstacle, server.Log, StringComparison.Ordinal);
        File.Delete(obstacle);
        using var again = new ServerProcess(Data);
        await Streams.Until(() => Directory.GetDirectories(Path.Combine(Data, "outbox")).Length > 0);
    }

    [Fact]
    public async Task A_sync_that_the_kernel_refuses_ends_the_process_with_code_1_and_loses_nothing_acknowledged()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Only Linux refuses to sync /dev/null.");
        var admin = await Serve();

        // The journal's next segment can then be written, but not synced.
        File.CreateSymbolicLink(Path.Combine(Data, "journal", "next.tmp"), "/dev/null");
        var acknowledged = 0;
        await Assert.ThrowsAsync<RpcException>(async () =>
        {
            for (; acknowledged < 5000; acknowledged++)
            {
                await admin.IssueKeyAsync(new() { Role = KeyRole.Issuer, Name = "issuer" });
            }
        });

        Assert.Equal(1, await server!.ExitCode());
        Assert.Contains("Could not sync", server.Log, StringComparison.Ordinal);
        using var venue = new Server.Venue(new(Data), Serilog.Core.Logger.None);
        Assert.Equal(acknowledged, venue.View.Keys.Count(key => key.Name == "issuer"));
    }

    public void Dispose()
    {
        operators?.Dispose();
        server?.Dispose();
        folder.Dispose();
    }

    // The server runs on the wall clock, so the market is opened by hand, in a bond that will not mature.
    private async Task<AdminService.AdminServiceClient> Serve()
    {
        File.WriteAllText(folder.PathTo("bond.csv"),
            $"isin,description,type,class,coupon,maturity\n{TestVenue.Bond},OT 2099,OT,benchmark,3,2099-06-15\n");
        var key = await MedipCommand.Run(
            "init", "--data", Data, "--participants", Repository.PathTo("samples", "participants.csv"), "--instruments",
            folder.PathTo("bond.csv"));
        server = new(Data, "--heartbeat-ms", "300000");
        operators = new(await server.Address(), key.Succeeded().Trim(), TestVenue.Patient);
        await operators.Admin.MovePhaseAsync(new() { Phase = Phase.Open });
        return operators.Admin;
    }
}
