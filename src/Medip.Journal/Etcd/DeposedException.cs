namespace Medip.Journal;

/// <summary>A term is over. The write in hand may or may not be in the log, and only the log can say which.</summary>
internal sealed class DeposedException(string message) : Exception(message);
