using Google.Protobuf;
using Grpc.Core;
using Medip.Journal;
using Medip.V1;
using Serilog;

namespace Medip.Server;

/// <summary>
/// Gives a peer this member's files. It takes the peer key and none of the venue's, which a member with no history cannot know.
/// Only committed records are ever in the journal, so any member may answer.
/// </summary>
[Allow(KeyRoles.None, Anonymous = true, OnStandby = true)]
internal sealed class PeerGateway(Venue venue, ILogger log) : PeerService.PeerServiceBase
{
    private const int PieceBytes = 256 << 10;

    private static readonly TimeSpan FailureDelay = TimeSpan.FromMilliseconds(250);

    public override async Task CopyJournal(
        CopyJournalRequest request, IServerStreamWriter<CopyJournalResponse> responseStream, ServerCallContext context)
    {
        await Admit(request.Cluster, context);
        var segments = new JournalFolder(venue.Data.Disk, venue.Data.JournalPath).Segments();
        if (request.After < segments[0] - 1 || request.After > venue.LastOnDisk)
        {
            throw new RpcException(
                new(StatusCode.OutOfRange, $"This member's journal runs from record {segments[0]} to {venue.LastOnDisk}."));
        }

        using var journal = new JournalReader(venue.Data.Disk, venue.Data.JournalPath, Math.Max(request.After, segments[0]));
        while (journal.TryRead(out var record))
        {
            var response = new CopyJournalResponse { Number = record.Number, EngineVersion = record.EngineVersion };
            response.Payload = UnsafeByteOperations.UnsafeWrap(record.Payload);
            await responseStream.WriteAsync(response, context.CancellationToken);
        }
    }

    public override async Task CopySnapshot(
        CopySnapshotRequest request, IServerStreamWriter<CopySnapshotResponse> responseStream, ServerCallContext context)
    {
        await Admit(request.Cluster, context);
        var buffer = new byte[PieceBytes];
        foreach (var (path, limit) in Seed.FilesOf(venue.Data, request.After, log)
            ?? throw new RpcException(new(StatusCode.OutOfRange, $"This member has no snapshot after record {request.After}.")))
        {
            using var file = venue.Data.Disk.OpenRead(path);
            var name = Path.GetRelativePath(venue.Data.Root, path).Replace(Path.DirectorySeparatorChar, '/');
            for (long offset = 0, length = limit ?? file.Length; offset == 0 || offset < length; offset += PieceBytes)
            {
                var piece = buffer.AsMemory(0, (int)Math.Min(PieceBytes, length - offset));
                var content = UnsafeByteOperations.UnsafeWrap(piece[..file.Read(offset, piece.Span)]);
                await responseStream.WriteAsync(new() { Path = name, Content = content }, context.CancellationToken);
            }
        }
    }

    private async Task Admit(string cluster, ServerCallContext context)
    {
        if (venue.Options.Cluster is not { } member || !member.Options.PeerKey.IsIn(context.RequestHeaders))
        {
            await Task.Delay(FailureDelay, context.CancellationToken);
            throw new RpcException(new(StatusCode.Unauthenticated, "This call needs the cluster's peer key."));
        }

        if (cluster != member.Log.Id)
        {
            throw new RpcException(new(StatusCode.FailedPrecondition, "This server is in another cluster."));
        }

        log.Information("Answering {Method} for the peer at {Peer}", context.Method, context.Peer);
    }
}
