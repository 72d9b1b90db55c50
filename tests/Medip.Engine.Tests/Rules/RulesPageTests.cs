using System.Text.RegularExpressions;

namespace Medip.Engine.Tests;

/// <summary>Keeps the table of <c>docs/rules.md</c> whole, and its tests real.</summary>
public partial class RulesPageTests
{
    private static readonly string[][] Rows =
    [
        .. File.ReadLines(Repository.PathTo("docs", "rules.md"))
            .Where(line => RuleRow().IsMatch(line))
            .Select(line => line.Split('|', StringSplitOptions.TrimEntries)[1..^1]),
    ];

    [Fact]
    public void Every_article_and_annex_has_a_test_or_is_a_matter_for_people()
    {
        var articles = Enumerable.Range(1, 35).Select(number => $"Art. {number}");

        Assert.Equal(articles.Concat("ABCDEFGHIJKLMNOQ".Select(letter => $"Annex {letter}")), Rows.Select(row => row[0]));
        Assert.All(Rows.Where(row => row[3].Length == 0), row => Assert.StartsWith("People", row[2], StringComparison.Ordinal));
    }

    [Fact]
    public void Every_test_class_named_exists()
    {
        var classes = Directory.EnumerateFiles(Repository.PathTo("tests"), "*Tests.cs", SearchOption.AllDirectories)
            .SelectMany(file => TestClass().Matches(File.ReadAllText(file)))
            .Select(match => $"`{match.Groups[1]}`");

        Assert.Empty(Rows.SelectMany(row => row[3].Split(", ", StringSplitOptions.RemoveEmptyEntries)).Except(classes));
    }

    [GeneratedRegex(@"^\| (Art\.|Annex) ")]
    private static partial Regex RuleRow();

    [GeneratedRegex(@"^public [\w ]*class (\w+)", RegexOptions.Multiline)]
    private static partial Regex TestClass();
}
