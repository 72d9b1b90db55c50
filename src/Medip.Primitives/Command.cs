namespace Medip.Primitives;

/// <summary>
/// An input that is journalled as JSON under its <see cref="StoredAttribute"/> name. Its properties are a stored format:
/// add to them, with defaults, and never rename one.
/// </summary>
internal abstract record Command;
