using System.Net.Sockets;
using Etcdserverpb;
using Grpc.Core;
using Grpc.Net.Client;

namespace Medip.Journal;

/// <summary>How large etcd's database is, on the node where it is largest.</summary>
/// <param name="FileBytes">What etcd holds against its quota. It shrinks only when the node is defragmented.</param>
/// <param name="UsedBytes">The same without the free pages, which etcd fills before it lets the file grow.</param>
internal readonly record struct EtcdSpace(long FileBytes, long UsedBytes);

/// <summary>
/// Calls etcd through one node at a time, and moves to the next when that fails. Whether to try again is the caller's matter.
/// </summary>
internal sealed class EtcdConnection(EtcdOptions options) : IDisposable
{
    // Hashing a password is slow by design.
    private static readonly TimeSpan SignInTimeout = TimeSpan.FromSeconds(10);

    private readonly GrpcChannel[] _channels = [.. options.Endpoints.Select(options.Tls.Open)];
    private int _current;
    private volatile string? _token;

    public EtcdOptions Options => options;

    /// <exception cref="EtcdUnavailableException">The node did not answer in time, or has no leader.</exception>
    /// <exception cref="StorageException">etcd refuses the credentials.</exception>
    public Task<T> Call<T>(Func<ChannelBase, CallOptions, Task<T>> call, TimeSpan? timeout, CancellationToken cancel) =>
        Call(Volatile.Read(ref _current), call, timeout, cancel);

    public Task<TxnResponse> Transact(TxnRequest request, CancellationToken cancel) =>
        Call((node, call) => new KV.KVClient(node).TxnAsync(request, call).ResponseAsync, options.Attempt, cancel);

    /// <summary>Frees what was overwritten or deleted up to a revision, under every prefix.</summary>
    public Task Compact(long revision, CancellationToken cancel) => Call(
        async (node, call) =>
        {
            try
            {
                return await new KV.KVClient(node).CompactAsync(new() { Revision = revision }, call);
            }
            catch (RpcException done) when (done.StatusCode == StatusCode.OutOfRange)
            {
                // Someone else has compacted further.
                return null;
            }
        },
        options.Attempt, cancel);

    /// <summary>Asks every node for its size, and sends later calls to the leader, which saves each write a hop.</summary>
    public async Task<EtcdSpace> Survey(CancellationToken cancel)
    {
        var nodes = await Task.WhenAll(_channels.Select((_, index) => StatusOf(index, cancel)));
        if (Array.FindIndex(nodes, node => node is not null && node.Leader == node.Header.MemberId) is >= 0 and var leader)
        {
            Volatile.Write(ref _current, leader);
        }

        return nodes.OfType<StatusResponse>().ToList() is { Count: > 0 } answers
            ? new(answers.Max(node => node.DbSize), answers.Max(node => node.DbSizeInUse))
            : throw new EtcdUnavailableException("No etcd node answers.");
    }

    public void Dispose() => Array.ForEach(_channels, channel => channel.Dispose());

    // A write to a duplex stream lets the connection's own exception through. A failure of the local disk must not pass for one.
    private static bool IsOfTheNetwork(Exception? failure) =>
        failure is HttpIOException or HttpRequestException or SocketException
        || (failure is not null && IsOfTheNetwork(failure.InnerException));

    private async Task<StatusResponse?> StatusOf(int index, CancellationToken cancel)
    {
        try
        {
            return await Call(
                index, (node, call) => new Maintenance.MaintenanceClient(node).StatusAsync(new(), call).ResponseAsync,
                options.Attempt, cancel);
        }
        catch (EtcdUnavailableException)
        {
            return null;
        }
    }

    private async Task<T> Call<T>(
        int index, Func<ChannelBase, CallOptions, Task<T>> call, TimeSpan? timeout, CancellationToken cancel)
    {
        try
        {
            // A node that has lost its leader then refuses at once, where it would otherwise wait.
            var headers = new Metadata { { "hasleader", "true" } };
            if (options.Credential is not null && (_token ??= await SignIn(_channels[index], cancel)) is { Length: > 0 } token)
            {
                headers.Add("token", token);
            }

            return await call(_channels[index], new(headers, DateTime.UtcNow + timeout, cancel));
        }
        catch (Exception failure) when (failure is RpcException || IsOfTheNetwork(failure))
        {
            cancel.ThrowIfCancellationRequested();
            Interlocked.CompareExchange(ref _current, (index + 1) % _channels.Length, index);
            var status = (failure as RpcException)?.Status ?? new(StatusCode.Unavailable, failure.Message, failure);
            throw Explain(status, options.Endpoints[index]);
        }
    }

    private async Task<string> SignIn(ChannelBase node, CancellationToken cancel)
    {
        try
        {
            var request = new AuthenticateRequest { Name = options.Credential!.UserName, Password = options.Credential.Password };
            var deadline = DateTime.UtcNow + SignInTimeout;
            return (await new Auth.AuthClient(node).AuthenticateAsync(request, null, deadline, cancel)).Token;
        }
        catch (RpcException open) when (open.StatusCode == StatusCode.FailedPrecondition)
        {
            // Authentication is off. Going on lets it be turned on under running servers.
            return "";
        }
    }

    private Exception Explain(Status status, Uri endpoint)
    {
        bool Says(string words) => status.Detail.Contains(words, StringComparison.Ordinal);
        if (status.StatusCode == StatusCode.PermissionDenied || Says("authentication failed")
            || (Says("user name is empty") && options.Credential is null))
        {
            return new StorageException(
                $"etcd at {endpoint.Authority} refuses this server ({status.Detail}). "
                + $"It needs the name and password of a user that may read and write under {options.Prefix}/.");
        }

        if (status.StatusCode == StatusCode.Unauthenticated || Says("user name is empty") || Says("auth store is old"))
        {
            _token = null;
        }

        var cause = status.StatusCode == StatusCode.DeadlineExceeded
            ? "no answer in time"
            : status.DebugException?.GetBaseException().Message ?? status.Detail;
        return new EtcdUnavailableException($"etcd at {endpoint.Authority}: {cause}");
    }
}
