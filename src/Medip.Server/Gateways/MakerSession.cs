using System.Diagnostics;
using System.Globalization;
using System.Threading.Channels;
using Grpc.Core;
using Medip.V1;

namespace Medip.Server;

/// <summary>One duplex trading stream. However it ends, the proposals entered through it are suspended.</summary>
internal sealed class MakerSession(Venue venue, ServerCallContext context) : IDisposable
{
    private const string HowToResume = "Your proposals are suspended; open a new session.";
    private static readonly WriteOptions MoreFollows = new(WriteFlags.BufferHint);

    private readonly Call call = Call.Of(context);
    private readonly OpenStream stream = context.Stream();
    private readonly int id = venue.NewSession();

    // Bounded by the window: a message takes places in it when it is read, and gives them back when its answer is written.
    private readonly Channel<TradingWork> answers = Channel.CreateUnbounded<TradingWork>(new() { SingleReader = true });
    private readonly SemaphoreSlim window = new(Limits.MessagesInFlight);
    private long lastHeard = Stopwatch.GetTimestamp();

    public async Task Run(IAsyncStreamReader<SessionRequest> requests, IServerStreamWriter<SessionResponse> responses)
    {
        var timeout = venue.Options.Limits.HeartbeatTimeout;
        await context.WriteResponseHeadersAsync(
            new() { { "medip-heartbeat-timeout-ms", timeout.TotalMilliseconds.ToString("F0", CultureInfo.InvariantCulture) } });
        using var watch = new Timer(_ => Listen(timeout), null, timeout, timeout / 10);
        var writing = Write(responses);
        try
        {
            await Read(requests);
        }
        finally
        {
            // What was taken is still answered, so the maker knows which of its commands stand.
            await Disconnect();
            answers.Writer.TryComplete();
            await writing;
        }
    }

    public void Dispose() => window.Dispose();

    private async Task Read(IAsyncStreamReader<SessionRequest> requests)
    {
        Action<TradingWork> answer = work => answers.Writer.TryWrite(work);
        while (await requests.MoveNext(stream.Ending))
        {
            Volatile.Write(ref lastHeard, Stopwatch.GetTimestamp());
            var work = new TradingWork(call, venue.View, requests.Current.Commands, id, answer) { Tag = requests.Current.Tag };
            for (var taken = 0; taken < work.Places; taken++)
            {
                await window.WaitAsync(stream.Ending);
            }

            // A lone heartbeat needs no sync. Behind other messages it goes through the ring, to keep its turn. So it
            // does if this server may no longer be the primary, since its answer says that the maker's proposals stand.
            if (work.Count == 0 && window.CurrentCount == Limits.MessagesInFlight - 1 && !venue.IsStandby)
            {
                work.Answer();
            }
            else
            {
                venue.Submit(work);
            }
        }
    }

    private async Task Write(IServerStreamWriter<SessionResponse> responses)
    {
        try
        {
            while (await answers.Reader.WaitToReadAsync())
            {
                while (answers.Reader.TryRead(out var work))
                {
                    if (work.Failure is not null)
                    {
                        throw work.Failure;
                    }

                    var response = new SessionResponse { Tag = work.Tag, Outcomes = { Capacity = work.Count } };
                    for (var i = 0; i < work.Count; i++)
                    {
                        response.Outcomes.Add(work.Outcome(i));
                    }

                    // Answers that became durable together leave together.
                    responses.WriteOptions = answers.Reader.TryPeek(out _) ? MoreFollows : null;
                    await stream.Send(responses, response, HowToResume);
                    window.Release(work.Places);
                }
            }
        }
        catch (Exception failure)
        {
            var status = (failure as RpcException)?.Status ?? new(StatusCode.Cancelled, "The stream could not be written.");
            stream.End(status.StatusCode, status.Detail);
            throw;
        }
    }

    private void Listen(TimeSpan timeout)
    {
        if (Stopwatch.GetElapsedTime(Volatile.Read(ref lastHeard)) > timeout)
        {
            stream.End(
                StatusCode.DeadlineExceeded, $"No message or heartbeat came for {timeout.TotalSeconds} seconds. {HowToResume}");
        }
    }

    private async Task Disconnect()
    {
        while (true)
        {
            try
            {
                await venue.Execute(null, new Disconnect(call.Caller.Key.Participant!, id));
                return;
            }
            catch (RpcException)
            {
                // The venue is stopping, and its next start suspends every proposal.
                return;
            }
            catch (RejectedException)
            {
                // Even the ring's reserve is full. Stale prices must not stay, so wait for room.
                await Task.Delay(TimeSpan.FromMilliseconds(1));
            }
        }
    }
}
