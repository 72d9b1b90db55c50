namespace Medip.Files;

/// <summary>What a row gave, and its line, by which a later check can point at it.</summary>
internal readonly record struct Numbered<T>(int Line, T Value);
