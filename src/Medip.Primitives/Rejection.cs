namespace Medip.Primitives;

/// <summary>Why a command changed nothing, with a sentence that says what would be right.</summary>
internal sealed record Rejection(Reason Reason, string Message);
