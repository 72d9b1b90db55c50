using System.Text.RegularExpressions;
using Medip.V1;
using Microsoft.AspNetCore.Http;

namespace Medip.Screens.Tests;

public sealed class WordsTests
{
    private static readonly Dictionary<string, string> Sources = Directory
        .EnumerateFiles(Repository.PathTo("src", "Medip.Screens"), "*", SearchOption.AllDirectories)
        .Where(path => Path.GetExtension(path) is ".cs" or ".razor")
        .ToDictionary(path => Path.GetFileName(path), File.ReadAllText);

    [Fact]
    public void Every_phrase_has_a_translation_with_the_same_blanks_and_none_is_left_over()
    {
        var used = Sources.Values.SelectMany(source => Regex.Matches(source, @"(?:\bT|Words(?:\.For\(\w+\))?)\[\s*""([^""]+)"""))
            .Select(match => match.Groups[1].Value).ToHashSet();
        var translated = Words.Portuguese.Table.Keys.Where(key => !Words.English.Table.ContainsKey(key) && !IsReport(key))
            .ToList();

        Assert.Empty(used.Except(translated));
        Assert.Empty(translated.Except(used));
        Assert.All(used, phrase => Assert.Equal(Blanks(phrase), Blanks(Words.Portuguese[phrase])));

        static string[] Blanks(string text) => [.. Regex.Matches(text, @"\{\d\}").Select(match => match.Value).Order()];
    }

    [Fact]
    public void Every_value_of_a_kind_that_is_shown_is_named_in_both_languages()
    {
        var kinds = Words.English.Table.Keys.Select(
            key => typeof(Phase).Assembly.GetType($"Medip.V1.{key.Split('.')[0]}", throwOnError: true)!);
        var values = kinds.Distinct()
            .SelectMany(kind => Enum.GetNames(kind).Where(name => name != "Unspecified"), (kind, name) => $"{kind.Name}.{name}");

        Assert.Equal(values.Order(), Words.English.Table.Keys.Order());
        Assert.Empty(Words.English.Table.Keys.Except(Words.Portuguese.Table.Keys));
    }

    [Fact]
    public async Task Every_report_is_described_in_Portuguese()
    {
        await using var venue = await TestVenue.Start();
        var reports = new HashSet<string>();
        foreach (var who in new[] { "operator", "regulator", "issuer", "MM1" })
        {
            reports.UnionWith((await venue[who].Query.ListReportsAsync(new())).Reports.Select(report => $"Report.{report.Name}"));
        }

        Assert.Empty(reports.Except(Words.Portuguese.Table.Keys));
    }

    [Fact]
    public void No_markup_has_words_of_its_own()
    {
        const string Attribute = @"\b(?:title|aria-label|placeholder|Label|Title|Hint|Empty|None)=""";
        const string Content = "(?<![=-])>(?=[^<>]*</)";
        string[] sameInBoth = ["MEDIP", "Medip", "ISIN", "BIC", "CSV", "JSON"];
        var written = Sources.Where(source => source.Key.EndsWith(".razor", StringComparison.Ordinal))
            .SelectMany(source => BareText(source.Value.Split("@code")[0]), (source, text) => (source.Key, Text: text));

        Assert.DoesNotContain(written, found => !sameInBoth.Contains(found.Text));
        Assert.Equal(["Hint", "Bid"], BareText("""<th title="Hint">Bid</th><td class="n">@F.Exact(bid)</td>"""));

        static IEnumerable<string> BareText(string markup) =>
            Regex.Matches(markup, $@"(?:{Attribute}|{Content})\s*([A-Za-z]{{2}}[^<@""{{}}]*)")
                .Select(match => match.Groups[1].Value.Trim());
    }

    [Theory]
    [InlineData("", "", "en")]
    [InlineData("fr, pt-BR;q=0.8, en;q=0.5", "", "pt")]
    [InlineData("pt;q=0.2, en-US", "", "en")]
    [InlineData("en", "pt", "pt")]
    [InlineData(";;", "../x", "en")]
    public void The_users_choice_comes_before_the_browsers(string accepted, string chosen, string language)
    {
        var request = new DefaultHttpContext().Request;
        (request.Headers.AcceptLanguage, request.Headers.Cookie) = (accepted, chosen == "" ? "" : $"{Words.Cookie}={chosen}");

        Assert.Equal(language, Words.For(request).Language);
    }

    private static bool IsReport(string key) => key.StartsWith("Report.", StringComparison.Ordinal);
}
