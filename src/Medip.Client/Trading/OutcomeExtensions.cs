using Medip.V1;

namespace Medip.Client;

/// <summary>Reads the outcomes of trading commands.</summary>
public static class OutcomeExtensions
{
    /// <summary>The outcome itself, if the command was carried out.</summary>
    /// <exception cref="VenueRejectedException">The command was refused.</exception>
    public static Outcome ThrowIfRejected(this Outcome outcome)
    {
        ArgumentNullException.ThrowIfNull(outcome);
        return outcome.Rejection is { } rejection
            ? throw new VenueRejectedException(rejection.Reason, rejection.Message)
            : outcome;
    }
}
