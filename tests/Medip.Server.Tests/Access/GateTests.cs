using Grpc.Core;
using Grpc.Net.Client;
using Medip.Client;
using Medip.Engine;
using Medip.V1;
using static Medip.Server.Tests.Access.WhoMayCall;

namespace Medip.Server.Tests.Access;

public sealed class GateTests
{
    [Fact]
    public async Task Every_rpc_is_open_to_the_listed_roles_and_to_nobody_else()
    {
        var log = new VenueLog();
        await using var venue = await TestVenue.Start(
            configure: options => options with { Limits = options.Limits with { FailedKeysPerSecond = 1_000_000 } },
            log: log.Logger);
        var (key, revoked) = await venue.Venue.IssueKey(null, KeyRoles.Operator, null, "gone");
        await venue.Operator.Admin.RevokeKeyAsync(new() { KeyId = key.Id });
        using var channel = GrpcChannel.ForAddress(venue.Address);
        var (rpcs, wrong) = (await Rpc.Of(venue), new List<string>());
        string[] badKeys = [revoked, venue.SecretOf("operator")[..^1], venue.Venue.View.Keys[0].Hash];

        Assert.Empty(rpcs.Select(rpc => rpc.Name).Except(Table.Keys));
        Assert.Empty(Table.Keys.Except(rpcs.Select(rpc => rpc.Name)));
        foreach (var rpc in rpcs)
        {
            await Expect(rpc, Nobody, null, StatusCode.Unauthenticated);
            foreach (var secret in badKeys)
            {
                await Expect(rpc, Nobody, secret, StatusCode.Unauthenticated);
            }

            foreach (var who in AnyKey)
            {
                await Expect(rpc, who, venue.SecretOf(who), StatusCode.PermissionDenied);
            }
        }

        Assert.True(wrong.Count == 0, string.Join('\n', wrong));
        Assert.Contains(log.Lines(), line => line.Contains("had no valid key", StringComparison.Ordinal));
        Assert.DoesNotContain(log.Lines(), line => line.Contains("medip_", StringComparison.Ordinal));

        async Task Expect(Rpc rpc, string who, string? secret, StatusCode refusal)
        {
            var (status, _) = await rpc.Call(
                channel.CreateCallInvoker(), [], secret is null ? null : new() { { "authorization", $"Bearer {secret}" } });
            var turnedAway = status.StatusCode == StatusCode.Unauthenticated
                || status.Detail.StartsWith("This call is not open", StringComparison.Ordinal);
            var isRight = Table[rpc.Name] is [] ? status.StatusCode is StatusCode.FailedPrecondition or StatusCode.Unauthenticated
                : Table[rpc.Name].Contains(who) ? !turnedAway
                : turnedAway && status.StatusCode == refusal;
            if (!isRight)
            {
                wrong.Add($"{rpc.Name} by {who}: {status.StatusCode} {status.Detail}");
            }
        }
    }

    [Fact]
    public async Task A_key_is_rotated_with_no_gap_and_revoking_it_ends_its_streams_alone()
    {
        await using var venue = await TestVenue.Start();
        var fresh =
            await venue.Operator.Admin.IssueKeyAsync(new() { Role = KeyRole.Participant, Participant = "MM1", Name = "new" });
        using var renewed = new VenueConnection(venue.Address, fresh.Secret, TestVenue.Patient);
        using var kept = renewed.PrivateStream.StreamEvents(new());
        using var streams = await Streaming.Open(venue["MM1"]);

        await venue.Operator.Admin.RevokeKeyAsync(new() { KeyId = venue.Venue.View.Callers.Find(venue.SecretOf("MM1"))!.Key.Id });

        Assert.All(await streams.Endings(), status => Assert.Equal(StatusCode.Unauthenticated, status));
        await kept.ResponseStream.Next(next => next.Proposal?.Cause == V1.ProposalCause.Disconnected);
        await venue.Restart();
        Assert.Equal(StatusCode.Unauthenticated, (await venue["MM1"].Query.GetCallerAsync(new()).Failure()).StatusCode);
    }

    [Fact]
    public async Task Suspending_a_member_ends_its_streams_and_refuses_new_ones()
    {
        await using var venue = await TestVenue.Start();
        using var streams = await Streaming.Open(venue["MM1"]);
        var today = venue.Venue.View.Date;

        await venue.Venue.Execute(null, new OpenCase("MM1", "A charge", today));
        await venue.Venue.Execute(null, new AnswerCase(1, "An answer"));
        await venue.Venue.Execute(null, new ReferCase(1));
        await venue.Venue.Execute(null, new RecordOpinion(1, "An opinion"));
        await venue.Venue.Execute(
            null, new DecideCase(1, new(Engine.SanctionKind.Suspension) { Suspension = new(today, today.AddDays(5)) }, "Liable"));

        Assert.All(await streams.Endings(), status => Assert.Equal(StatusCode.PermissionDenied, status));
        using var again = venue["MM1"].MarketData.Subscribe(new());
        Assert.Equal(StatusCode.PermissionDenied, (await again.ResponseStream.Failure()).StatusCode);
    }

    [Fact]
    public async Task Failed_attempts_are_throttled_and_logged_no_further_while_a_right_key_still_works()
    {
        var log = new VenueLog();
        await using var venue = await TestVenue.Start(
            configure: options => options with { Limits = options.Limits with { FailedKeysPerSecond = 1 } }, log: log.Logger);
        using var wrong = new VenueConnection(venue.Address, Key.NewSecret(), TestVenue.Patient);

        var failures = await Task.WhenAll(Enumerable.Range(0, 200).Select(_ => wrong.Query.GetCallerAsync(new()).Failure()));

        var answered = failures.Count(failure => failure.StatusCode == StatusCode.Unauthenticated);
        Assert.InRange(answered, 1, 100);
        Assert.Equal(200 - answered, failures.Count(failure => failure.StatusCode == StatusCode.ResourceExhausted));
        Assert.Equal(answered, log.Lines(Serilog.Events.LogEventLevel.Warning)
            .Count(line => line.Contains("no valid key", StringComparison.Ordinal)));
        Assert.Equal("DL1", (await venue["DL1"].Query.GetCallerAsync(new())).Participant.Code);
    }

    [Fact]
    public async Task Every_data_file_is_its_owners_alone_and_none_holds_a_key()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no file modes.");
        await using var venue = await TestVenue.Start();
        await venue.Trade();
        await venue.At("17:30:00");
        await venue.Restart();
        await venue.Venue.PostTrade.Filed(default);

        var data = new DirectoryInfo(venue.DataPath);
        var entries = data.GetFileSystemInfos("*", SearchOption.AllDirectories).Append(data).ToList();
        Assert.Superset(
            new HashSet<string> { ".log", ".snapshot", ".facts", ".db", ".db-wal", ".fin", ".csv" },
            entries.Select(entry => entry.Extension).ToHashSet());
        Assert.All(entries, entry => Assert.Equal(UnixFileMode.None, entry.UnixFileMode & (UnixFileMode)0b000_111_111));
        Assert.All(
            entries.OfType<FileInfo>().Where(file => file.Length > 0),
            file => Assert.Equal(
                -1, Journal.DiskExtensions.ReadAllBytes(Journal.LocalDisk.Instance, file.FullName).AsSpan().IndexOf("medip_"u8)));
    }
}
