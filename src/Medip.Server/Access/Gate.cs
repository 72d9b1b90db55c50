using System.Collections.Concurrent;
using Grpc.Core;
using Grpc.Core.Interceptors;
using Medip.Primitives;
using Serilog;

namespace Medip.Server;

/// <summary>
/// Stands before every RPC: finds the caller by its key, checks its role and its limits, and turns rejections into statuses.
/// </summary>
internal sealed class Gate(Venue venue, ILogger log) : Interceptor
{
    public const string ReportMethod = "/medip.v1.QueryService/GetReport";
    public const string SessionMethod = "/medip.v1.TradingService/Session";

    private const string Bearer = "Bearer ";
    private static readonly TimeSpan FailureDelay = TimeSpan.FromMilliseconds(250);

    private readonly ConcurrentDictionary<string, Account> accounts = new();
    private readonly AddressAllowances failures = new(venue.Options.Limits.FailedKeysPerSecond);

    public override async Task<TResponse> UnaryServerHandler<TRequest, TResponse>(
        TRequest request, ServerCallContext context, UnaryServerMethod<TRequest, TResponse> continuation)
    {
        Account? account = null;
        SemaphoreSlim? turn = null;
        try
        {
            var rule = Services.RuleFor(context.Method);
            if (await Admit(rule, context) is { } call)
            {
                call.Account.BeginCall();
                account = call.Account;
                account.Spend(rule.Cost);

                // An operator's halt must not wait for its own report.
                if (rule.Cost > 0 && !call.Caller.Is(KeyRoles.Operator))
                {
                    await account.Turns.WaitAsync(context.CancellationToken);
                    turn = account.Turns;
                }
            }

            return await continuation(request, context);
        }
        catch (RejectedException rejected)
        {
            throw rejected.ToRpc();
        }
        finally
        {
            turn?.Release();
            account?.EndCall();
        }
    }

    public override Task ServerStreamingServerHandler<TRequest, TResponse>(
        TRequest request,
        IServerStreamWriter<TResponse> responseStream,
        ServerCallContext context,
        ServerStreamingServerMethod<TRequest, TResponse> continuation) =>
        RunStream(context, () => continuation(request, responseStream, context));

    public override Task DuplexStreamingServerHandler<TRequest, TResponse>(
        IAsyncStreamReader<TRequest> requestStream, IServerStreamWriter<TResponse> responseStream, ServerCallContext context,
        DuplexStreamingServerMethod<TRequest, TResponse> continuation) =>
        RunStream(context, () => continuation(requestStream, responseStream, context));

    public override async Task<TResponse> ClientStreamingServerHandler<TRequest, TResponse>(
        IAsyncStreamReader<TRequest> requestStream,
        ServerCallContext context,
        ClientStreamingServerMethod<TRequest, TResponse> continuation)
    {
        TResponse? response = null;
        await RunStream(context, async () => response = await continuation(requestStream, context));
        return response!;
    }

    private async Task RunStream(ServerCallContext context, Func<Task> run)
    {
        OpenStream? stream = null;
        try
        {
            var rule = Services.RuleFor(context.Method);
            if (await Admit(rule, context) is { } call)
            {
                call.Account.Spend(rule.Cost);
                call.Stream = stream = new(call.Caller.Key, context, venue.Now, venue.Options.Limits);
                venue.Streams.Add(stream);
                stream.Ending.ThrowIfCancellationRequested();
            }

            await run();
        }
        catch (RejectedException rejected)
        {
            throw rejected.ToRpc();
        }
        catch (OperationCanceledException) when (stream?.Ended is { } status)
        {
            throw new RpcException(status);
        }
        catch (Exception gone)
            when (gone is OperationCanceledException or IOException or InvalidOperationException
                && context.CancellationToken.IsCancellationRequested)
        {
            // The caller went away, which is no fault of the venue's.
        }
        finally
        {
            if (stream is not null)
            {
                venue.Streams.Remove(stream);
                stream.Dispose();
            }
        }
    }

    private async ValueTask<Call?> Admit(AllowAttribute rule, ServerCallContext context)
    {
        // Before the key is looked at, since a standby may not know a new one yet.
        if (!rule.OnStandby)
        {
            venue.RequirePrimary();
        }

        if (rule.Anonymous)
        {
            return null;
        }

        var header = context.RequestHeaders.GetValue("authorization");
        if (header?.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase) != true
            || venue.View.Callers.Find(header[Bearer.Length..].Trim()) is not { } caller)
        {
            throw await Unauthenticated(context, header);
        }

        if (!caller.Is(rule.Roles))
        {
            throw new RejectedException(
                Reason.NotPermitted,
                $"This call is not open to a key of the {caller.Key.Role.ToString().ToLowerInvariant()} role.");
        }

        var holder = caller.Key.Participant ?? $"key {caller.Key.Id}";
        var call = new Call(caller, accounts.GetOrAdd(holder, static (_, limits) => new(limits), venue.Options.Limits));
        context.UserState[typeof(Call)] = call;
        return call;
    }

    // A right key is never held back, so failures from a shared address cannot lock a maker out.
    private async Task<RpcException> Unauthenticated(ServerCallContext context, string? header)
    {
        if (!failures.TryUse(context))
        {
            await Task.Delay(FailureDelay, context.CancellationToken);
            return new(new(StatusCode.ResourceExhausted, "Too many calls without a valid key have come from your address."));
        }

        log.Warning("A call to {Method} from {Address} had no valid key", context.Method, AddressAllowances.AddressOf(context));
        return new(new(StatusCode.Unauthenticated, header is null
            ? "Send a key as the metadata 'authorization: Bearer KEY'."
            : "The key is unknown or has been revoked."));
    }
}
