using Grpc.Core;
using Medip.Primitives;

namespace Medip.Server;

/// <summary>Every open stream, so that revoking a key, suspending a member or stopping the venue can end it.</summary>
internal sealed class OpenStreams(Limits limits)
{
    private readonly List<OpenStream> streams = [];
    private Callers? callers;
    private string? closed;

    public IReadOnlyList<OpenStream> All
    {
        get
        {
            lock (streams)
            {
                return [.. streams];
            }
        }
    }

    public void Add(OpenStream stream)
    {
        lock (streams)
        {
            var own = streams.FindAll(
                other => other.Key.Id == stream.Key.Id || (other.Key.Participant is { } code && code == stream.Key.Participant));
            var most = stream.Method switch
            {
                Gate.SessionMethod => Limits.Sessions,
                Gate.ReportMethod => Limits.ReportsAtOnce,
                _ => int.MaxValue,
            };
            if (own.Count(other => other.Method == stream.Method) >= most)
            {
                throw new RejectedException(
                    Reason.LimitReached, $"You may have {most} streams of this kind open. Let one end first.");
            }

            if (own.Count >= limits.Streams)
            {
                throw new RejectedException(
                    Reason.LimitReached,
                    $"You may have {limits.Streams} streams open. One subscription can cover many instruments.");
            }

            streams.Add(stream);
            EndIfBarred(stream);
        }
    }

    public void Remove(OpenStream stream)
    {
        lock (streams)
        {
            streams.Remove(stream);
        }
    }

    public void Review(Callers now)
    {
        lock (streams)
        {
            callers = now;
            streams.ForEach(EndIfBarred);
        }
    }

    /// <summary>Ends them all, and any that come later.</summary>
    public void Close(string why)
    {
        lock (streams)
        {
            closed ??= why;
            streams.ForEach(EndIfBarred);
        }
    }

    private void EndIfBarred(OpenStream stream)
    {
        var caller = callers?.Find(stream.Key.Id);
        if (closed is not null)
        {
            stream.End(StatusCode.Unavailable, closed);
        }
        else if (caller is null)
        {
            stream.End(StatusCode.Unauthenticated, "The key has been revoked.");
        }
        else if (caller.IsShutOut && stream.Method != Gate.ReportMethod)
        {
            stream.End(
                StatusCode.PermissionDenied,
                "Your membership is suspended or has ended. Your trades and reports stay open to you.");
        }
    }
}
