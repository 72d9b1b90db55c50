using Grpc.Core;
using Medip.V1;

namespace Medip.Client;

/// <summary>The venue refused, and changed nothing.</summary>
/// <param name="reason">What programs act on.</param>
/// <param name="message">The venue's sentence, which says what would be right.</param>
/// <param name="innerException">The failed call, if the refusal was a call's status.</param>
public sealed class VenueRejectedException(RejectionReason reason, string message, Exception? innerException = null)
    : VenueException(message, innerException)
{
    /// <summary>
    /// Why. A wrong key gives <see cref="RejectionReason.NotPermitted"/>; a reason newer than this library may be unspecified.
    /// </summary>
    public RejectionReason Reason { get; } = reason;

    /// <summary>The refusal that a generated client's call failed with, or null if it failed for another cause.</summary>
    public static VenueRejectedException? From(RpcException failure)
    {
        ArgumentNullException.ThrowIfNull(failure);
        RejectionReason? reason = failure.Trailers.GetValue("medip-reason") is { } word
            ? Enum.TryParse<RejectionReason>(word.Replace("_", "", StringComparison.Ordinal), ignoreCase: true, out var known)
                ? known
                : 0
            : failure.StatusCode switch
            {
                StatusCode.Unauthenticated or StatusCode.PermissionDenied => RejectionReason.NotPermitted,
                StatusCode.OutOfRange => RejectionReason.OutOfRange,
                _ => null,
            };
        return reason is null ? null : new(reason.Value, failure.Status.Detail, failure);
    }
}
