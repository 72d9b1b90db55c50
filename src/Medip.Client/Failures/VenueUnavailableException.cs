namespace Medip.Client;

/// <summary>No venue could be reached, or the session has ended. The command was not carried out, and will not be.</summary>
/// <param name="message">A sentence for people.</param>
/// <param name="innerException">The cause, if there is one.</param>
public sealed class VenueUnavailableException(string message, Exception? innerException = null)
    : VenueException(message, innerException);
