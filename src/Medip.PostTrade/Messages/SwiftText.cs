using System.Globalization;
using System.Text;

namespace Medip.PostTrade;

/// <summary>SWIFT's spelling of text and numbers.</summary>
internal static class SwiftText
{
    private const int LineLength = 35;
    private const string Punctuation = "/-?:().,'+";

    // A table of our own, because Unicode normalisation depends on the machine and the bytes of a message must not.
    private const string Accented = "ÀÁÂÃÄÅÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝàáâãäåçèéêëìíîïñòóôõöøùúûüýÿºª–—‘’";
    private const string Plain = "AAAAAACEEEEIIIINOOOOOOUUUUYaaaaaaceeeeiiiinoooooouuuuyyoa--''";

    /// <summary>A decimal comma that is always there, no trailing zeros, and no sign.</summary>
    public static string Number(decimal value)
    {
        var digits = Math.Abs(value).ToString("0.############", CultureInfo.InvariantCulture);
        return digits.Contains('.') ? digits.Replace('.', ',') : digits + ",";
    }

    /// <summary>The text in the X character set, on one line, with single spaces.</summary>
    public static string Clean(string text)
    {
        var clean = new StringBuilder(text.Length);
        foreach (var c in text)
        {
            _ = c switch
            {
                _ when char.IsAsciiLetterOrDigit(c) || Punctuation.Contains(c) => clean.Append(c),
                _ when Accented.IndexOf(c) is >= 0 and var index => clean.Append(Plain[index]),
                '%' => clean.Append(" PCT "),
                '&' => clean.Append('+'),
                '€' => clean.Append(" EUR "),
                >= '\u0300' and <= '\u036f' => clean, // an accent typed apart from its letter
                _ => clean.Append(' '),
            };
        }

        return string.Join(' ', clean.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries));
    }

    /// <summary>The text as lines of a narrative field, broken between words where it can be.</summary>
    public static IEnumerable<string> Lines(string text)
    {
        var rest = Clean(text);

        // At the start of a line a colon opens a field, a hyphen ends the message, and a slash opens a code.
        while ((rest = rest.TrimStart(' ', ':', '-', '/')).Length > 0)
        {
            var end = rest.Length <= LineLength ? rest.Length
                : rest.LastIndexOf(' ', LineLength) is > 0 and var space ? space
                : LineLength;
            yield return rest[..end];
            rest = rest[end..];
        }
    }
}
