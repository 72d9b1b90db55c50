using System.Globalization;
using Medip.Primitives;

namespace Medip.Engine.Tests;

/// <summary>What the tests of the administrative rules ask of a <see cref="Scenario"/>.</summary>
internal static class Administration
{
    public static DateOnly Day(string date) => DateOnly.Parse(date, CultureInfo.InvariantCulture);

    public static Period Days(string from, string until) => new(Day(from), Day(until));

    /// <summary>Moves on to 09:00 of a date, by way of a snapshot.</summary>
    public static Scenario On(this Scenario scenario, string date) => scenario.Reload().At($"{date} 09:00");

    /// <summary>The makers that must quote an instrument today.</summary>
    public static string[] Obliged(this Scenario scenario, string isin) =>
        [.. scenario.Market.Obligations.All().Where(due => due.Book.Instrument.Isin == isin).Select(due => due.Maker.Code)];

    /// <summary>Gives a command that has to be rejected, with these words, and to change nothing.</summary>
    public static void Refuses(this Scenario scenario, MarketCommand command, Reason reason, string words = "", string? by = null)
    {
        var json = new StoredJson();
        var (before, recorded) = (json.Write(scenario.Market.Capture()), scenario.Facts.Count);
        var rejection = scenario.Execute(command, by);

        Assert.Equal(reason, rejection?.Reason);
        Assert.Contains(words, rejection!.Message, StringComparison.Ordinal);
        Assert.Equal(recorded, scenario.Facts.Count);
        Assert.Equal(before, json.Write(scenario.Market.Capture()));
    }

    /// <summary>Takes a new case as far as its decision, in a day, and returns its number.</summary>
    public static int Hear(this Scenario scenario, string participant)
    {
        scenario.Must(new OpenCase(participant, "It did not quote.", scenario.Market.Day.Date));
        var id = scenario.Market.Cases.All.Length;
        scenario.Must(new AnswerCase(id, "Our line was down."), by: participant);
        scenario.Must(new ReferCase(id));
        scenario.Must(new RecordOpinion(id, "The charge holds."));
        return id;
    }

    public static void Sanction(this Scenario scenario, string participant, Sanction sanction) =>
        scenario.Must(new DecideCase(scenario.Hear(participant), sanction, "As the committee advised."));
}
