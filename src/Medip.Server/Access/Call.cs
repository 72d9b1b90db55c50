using Grpc.Core;

namespace Medip.Server;

/// <summary>A call that has passed the <see cref="Gate"/>.</summary>
internal sealed class Call(Caller caller, Account account)
{
    public Caller Caller => caller;

    public Account Account => account;

    /// <summary>Set for a streaming call.</summary>
    public OpenStream? Stream { get; set; }

    public static Call Of(ServerCallContext context) => (Call)context.UserState[typeof(Call)];
}

internal static class CallExtensions
{
    public static Caller Caller(this ServerCallContext context) => Call.Of(context).Caller;

    public static OpenStream Stream(this ServerCallContext context) => Call.Of(context).Stream!;
}
