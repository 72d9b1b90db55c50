using Grpc.Core;
using Medip.Primitives;

namespace Medip.Server;

/// <summary>A call that has passed the <see cref="Gate"/>.</summary>
internal sealed class Call(Caller caller, Allowance allowance, Limits limits)
{
    public Caller Caller => caller;

    /// <summary>Set for a streaming call.</summary>
    public OpenStream? Stream { get; set; }

    public static Call Of(ServerCallContext context) => (Call)context.UserState[typeof(Call)];

    public void Spend(int commands)
    {
        if (commands > 0 && !allowance.TryUse(commands))
        {
            throw new RejectedException(
                Reason.LimitReached,
                $"You may send {limits.CommandsPerSecond} commands a second; a call other than trading counts as {Limits.QueryCost}.");
        }
    }
}

internal static class CallExtensions
{
    public static Caller Caller(this ServerCallContext context) => Call.Of(context).Caller;

    public static OpenStream Stream(this ServerCallContext context) => Call.Of(context).Stream!;
}
