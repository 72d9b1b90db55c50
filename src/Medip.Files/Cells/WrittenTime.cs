namespace Medip.Files;

/// <summary>A date and time as written. Without an offset, the caller knows whose clock it is.</summary>
internal readonly record struct WrittenTime(DateTime Wall, TimeSpan? Offset);
