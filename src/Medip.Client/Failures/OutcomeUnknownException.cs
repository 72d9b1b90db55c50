namespace Medip.Client;

/// <summary>A command was sent and no answer came, so it may have traded. The private events and the register tell.</summary>
/// <param name="message">A sentence for people.</param>
/// <param name="innerException">The cause, if there is one.</param>
public sealed class OutcomeUnknownException(string message, Exception? innerException = null)
    : VenueException(message, innerException);
