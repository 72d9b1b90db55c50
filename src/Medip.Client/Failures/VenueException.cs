namespace Medip.Client;

/// <summary>Something asked of the venue was not done, or is not known to have been. The derived types say which.</summary>
/// <param name="message">A sentence for people.</param>
/// <param name="innerException">The cause, if there is one.</param>
public class VenueException(string message, Exception? innerException = null) : Exception(message, innerException);
