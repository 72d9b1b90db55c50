using System.Collections.Frozen;
using System.Globalization;
using System.Text.Json;
using Microsoft.AspNetCore.Http;

namespace Medip.Screens;

/// <summary>
/// The console's text in one language. A phrase is looked up by its English wording, and a value of the API by its type and name,
/// such as <c>Phase.Open</c>. By custom the variable is called <c>T</c>, which is how the tests find every phrase.
/// </summary>
internal sealed class Words
{
    public const string Cookie = "medip-language";

    private Words(string language, string tag, Figures figures)
    {
        using var table = typeof(Words).Assembly.GetManifestResourceStream($"text/{language}")!;
        (Language, Tag, Figures) = (language, tag, figures);
        Table = JsonSerializer.Deserialize<Dictionary<string, string>>(table)!.ToFrozenDictionary();
    }

    public static Words English { get; } = new("en", "en-GB", new(point: ".", thousands: ","));

    public static Words Portuguese { get; } = new("pt", "pt-PT", new(point: ",", thousands: "\u00a0"));

    public string Language { get; }

    public string Tag { get; }

    public Figures Figures { get; }

    public FrozenDictionary<string, string> Table { get; }

    public string this[string phrase] => Table.GetValueOrDefault(phrase, phrase);

    public string this[string phrase, params object[] values] =>
        string.Format(CultureInfo.InvariantCulture, this[phrase], values);

    /// <summary>A value that a later venue adds is shown by its number.</summary>
    public string this[Enum value] => Table.GetValueOrDefault($"{value.GetType().Name}.{value}", value.ToString());

    public static Words In(string? language) => language == Portuguese.Language ? Portuguese : English;

    /// <summary>The language that the user chose or, failing that, the one that the browser prefers.</summary>
    public static Words For(HttpRequest request) => In(request.Cookies[Cookie] ?? request.GetTypedHeaders().AcceptLanguage
        .OrderByDescending(asked => asked.Quality ?? 1)
        .Select(asked => asked.Value.ToString().Split('-')[0].ToLowerInvariant())
        .FirstOrDefault(language => language is "en" or "pt"));

    /// <summary>The choices of a list, in this language.</summary>
    public IEnumerable<(TValue, string)> Choices<TValue>(params TValue[] values)
        where TValue : struct, Enum => values.Select(value => (value, this[value]));
}
