using System.Text.Json;
using Grpc.Core;
using Medip.Primitives;

namespace Medip.Server;

/// <summary>Carries a rejection out of a gateway. The <see cref="Gate"/> turns it into the call's status.</summary>
internal sealed class RejectedException(Rejection rejection) : Exception(rejection.Message)
{
    public const string Trailer = "medip-reason";

    public RejectedException(Reason reason, string message)
        : this(new Rejection(reason, message))
    {
    }

    public Rejection Rejection => rejection;

    public RpcException ToRpc() => new(
        new Status(
            rejection.Reason switch
            {
                Reason.UnknownParticipant or Reason.UnknownInstrument or Reason.NotFound => StatusCode.NotFound,
                Reason.NotPermitted => StatusCode.PermissionDenied,
                Reason.MissingField or Reason.InvalidValue or Reason.OutOfRange or Reason.OffStep or Reason.BelowMinimum
                    or Reason.AboveMaximum or Reason.CrossedProposal => StatusCode.InvalidArgument,
                Reason.AlreadyExists or Reason.DuplicateId => StatusCode.AlreadyExists,
                Reason.LimitReached => StatusCode.ResourceExhausted,
                _ => StatusCode.FailedPrecondition,
            },
            Key.HideSecrets(rejection.Message)),
        new Metadata { { Trailer, JsonNamingPolicy.SnakeCaseLower.ConvertName(rejection.Reason.ToString()) } });
}
