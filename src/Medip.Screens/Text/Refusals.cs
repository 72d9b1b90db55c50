using Grpc.Core;
using Medip.V1;

namespace Medip.Screens;

/// <summary>Puts the venue's refusals into words: the reason in the user's language, and then the venue's own sentence.</summary>
internal static class Refusals
{
    private const string Trailer = "medip-reason";

    public static string Explain(this Words T, RpcException failure) =>
        failure.IsUnanswered() ? T["The venue did not answer. Check what happened before you try again."]
        : Enum.TryParse<RejectionReason>(failure.Trailers.GetValue(Trailer)?.Replace("_", ""), ignoreCase: true, out var reason)
            ? $"{T[reason]}. {failure.Status.Detail}"
        : failure.Status.Detail;

    /// <summary>For a call with an id, which is safe to repeat.</summary>
    public static string ExplainOrder(this Words T, RpcException failure) => failure.IsUnanswered()
        ? T["The venue did not answer, so this may have traded. Send it again to find out: it cannot trade twice."]
        : T.Explain(failure);

    /// <summary>The call may or may not have been carried out.</summary>
    public static bool IsUnanswered(this RpcException failure) => failure.StatusCode
        is StatusCode.Unavailable or StatusCode.DeadlineExceeded or StatusCode.Cancelled
        or StatusCode.Internal or StatusCode.Unknown;

    /// <summary>Lets a trading command's rejection take the same path as any other call's.</summary>
    public static Outcome Taken(this Outcome outcome) => outcome.Rejection is { } rejection
        ? throw new RpcException(
            new(StatusCode.FailedPrecondition, rejection.Message), new Metadata { { Trailer, rejection.Reason.ToString() } })
        : outcome;
}
