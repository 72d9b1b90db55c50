using Grpc.Core;

namespace Medip.Server;

/// <summary>A rate for callers without a key. Addresses share a fixed number, so no flood can fill the memory.</summary>
internal sealed class AddressAllowances(int perSecond)
{
    private readonly Allowance[] shared = [.. Enumerable.Range(0, 1024).Select(_ => new Allowance(perSecond))];

    public static string AddressOf(ServerCallContext context) => context.Peer[..Math.Max(0, context.Peer.LastIndexOf(':'))];

    public bool TryUse(ServerCallContext context) =>
        shared[(uint)AddressOf(context).GetHashCode(StringComparison.Ordinal) % shared.Length].TryUse(1);
}
