using System.CommandLine;
using Medip.Files;
using Medip.Journal;
using Medip.Server;
using Medip.V1;

namespace Medip.Cli;

/// <summary>The servers that share a venue.</summary>
internal static class ClusterCommands
{
    public static Command Build()
    {
        var successor = Arguments.Option("--to", "URL", "The standby that takes over [default: the one with the least lag]");
        var batch = Arguments.Argument("BATCH", "Its name, as the alert gives it");
        return new("cluster", "See and run the servers that share a venue.")
        {
            RemoteCommand.Build("status", "Show each member's role and lag, and any alerts. Any member answers.", [], Status),
            RemoteCommand.Build("handover", "Make a standby the primary. All proposals are suspended.", [successor], async call =>
            {
                var response = await Client(call).HandOverAsync(
                    new() { Address = call[successor] }, cancellationToken: call.Cancel);
                call.Show(Report.Of([response]).Text("primary", moved => moved.Address).Build());
            }),
            RemoteCommand.Build("allow-trim", "Let etcd drop what only the primary holds, for now.", [], async call =>
            {
                await Client(call).AllowTrimmingAsync(new(), cancellationToken: call.Cancel);
                call.Say(
                    "Trimming is allowed. Until a standby has caught up, the primary's disk is the only copy of new trades.");
            }),
            RemoteCommand.Build("release", "Release a settlement batch that a lost member had taken.", [batch], async call =>
            {
                await Client(call).ReleaseBatchAsync(new() { Batch = call[batch] }, cancellationToken: call.Cancel);
                call.Say("The primary is putting the batch in its outbox.");
            }),
            Leave(),
        };
    }

    private static ClusterService.ClusterServiceClient Client(RemoteCall call) => new(call.Venue.Invoker);

    private static async Task Status(RemoteCall call)
    {
        var cluster = await Client(call).GetClusterAsync(new(), cancellationToken: call.Cancel);
        call.Show(Report.Of(cluster.Members)
            .Text("address", member => member.Address)
            .Text("role", member => member.Role.Word())
            .Figure("record", member => member.Record)
            .Figure("lag", member => member.Lag)
            .Text("release", member => member.Release)
            .Build());
        if (cluster.LastRecord > 0)
        {
            call.Say($"etcd holds the log from record {cluster.FirstRecord}, and uses {cluster.UsedBytes >> 20} of its "
                + $"{cluster.QuotaBytes >> 20} MiB.{(cluster.TrimmingAllowed ? " Trimming with no standby is allowed." : "")}");
        }

        foreach (var alert in cluster.Alerts)
        {
            call.Say($"Alert {alert.Topic}: {alert.Text}");
        }
    }

    private static Command Leave()
    {
        var leave = new Command(
            "leave", "Free a stopped member's directory from a cluster that is gone, to serve it alone or found another.")
            .With(Arguments.Data);
        leave.SetAction(parsed =>
        {
            DataDirectory.Read(LocalDisk.Instance, parsed.DataPath()).Dispose();
            using var data = DataDirectory.Lock(LocalDisk.Instance, parsed.DataPath());
            if (Affiliation.Of(data) is null)
            {
                throw new CommandException(ExitCode.Refused, $"{data.Root} is in no cluster.");
            }

            var last = JournalReader.Verify(data.Disk, data.JournalPath).LastRecord;
            Affiliation.End(data);
            parsed.Output().WriteLine(
                $"{data.Root} has left its cluster, with records up to {last}. It cannot join that cluster again.");
        });
        return leave;
    }
}
