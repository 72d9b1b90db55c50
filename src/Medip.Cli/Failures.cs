using System.Security.Cryptography;
using Grpc.Core;
using Medip.Client;
using Medip.Files;
using Medip.Journal;
using Medip.PostTrade;
using Medip.Server;

namespace Medip.Cli;

/// <summary>A command cannot go on, for a reason that its user can act on.</summary>
internal sealed class CommandException(int exitCode, string message) : Exception(message)
{
    public int Code => exitCode;
}

/// <summary>
/// Turns the failures that users meet into a plain message and an exit code. Any other is a fault, and keeps its trace.
/// </summary>
internal static class Failures
{
    public static (int Code, string Message)? Describe(Exception failure) => failure switch
    {
        CommandException stopped => (stopped.Code, stopped.Message),
        FileRefusedException or CryptographicException or FileNotFoundException => (ExitCode.BadInput, failure.Message),
        StorageException or RegisterUnusableException or RejectedException
            or IOException or UnauthorizedAccessException or InvalidDataException =>
            (ExitCode.Refused, failure.Message),
        OperationCanceledException or RpcException { StatusCode: StatusCode.Cancelled } => (ExitCode.Interrupted, "Interrupted."),
        VenueRejectedException { Reason: V1.RejectionReason.NotPermitted } =>
            (ExitCode.NotAllowed, SafeText.Printable(failure.Message)),
        VenueUnavailableException or OutcomeUnknownException => (ExitCode.Unreachable, SafeText.Printable(failure.Message)),
        VenueException => (ExitCode.Refused, SafeText.Printable(failure.Message)),
        RpcException rpc => (CodeOf(rpc.StatusCode), SafeText.Printable(rpc.Status.Detail)),
        _ => null,
    };

    private static int CodeOf(StatusCode status) => status switch
    {
        StatusCode.Unauthenticated or StatusCode.PermissionDenied => ExitCode.NotAllowed,
        StatusCode.Unavailable or StatusCode.DeadlineExceeded => ExitCode.Unreachable,
        _ => ExitCode.Refused,
    };
}
