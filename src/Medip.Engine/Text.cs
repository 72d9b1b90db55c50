namespace Medip.Engine;

/// <summary>The bounds on what people type.</summary>
internal static class Text
{
    public const int NameLength = 140;
    public const int MessageLength = 2000;

    public static string? Problem(string field, string text, int length) =>
        string.IsNullOrWhiteSpace(text) ? $"The {field} is missing."
        : text.Length > length ? $"The {field} has {text.Length} characters; at most {length} are allowed."
        : text.Any(char.IsControl) ? $"The {field} must be one line, with no control characters."
        : null;
}
