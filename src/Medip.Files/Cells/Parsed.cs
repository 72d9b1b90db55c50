namespace Medip.Files;

/// <summary>A cell's value, or the rest of a sentence that begins with the cell's text and says what is wrong with it.</summary>
internal readonly record struct Parsed<T>(T Value, string? Problem)
    where T : struct
{
    public static implicit operator Parsed<T>(T value) => new(value, null);

    public static implicit operator Parsed<T>(string problem) => new(default, problem);
}
