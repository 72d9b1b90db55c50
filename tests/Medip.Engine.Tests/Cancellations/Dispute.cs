namespace Medip.Engine.Tests;

/// <summary>Steps that the tests of Annex O share. The trade in dispute is number 1, which D1 bought from MM1 at 09:00.</summary>
internal static class Dispute
{
    public static readonly string[] Five = ["MM2", "MM3", "MM4", "MM5", "D2"];

    /// <summary>Has made the trade.</summary>
    public static Scenario Traded(decimal price = 100, Rulebook? rules = null, string start = "09:00")
    {
        var day = new Scenario(start, rules);
        day.Trade(price: price);
        day.Forget();
        return day;
    }

    /// <summary>One party has asked at 09:00, and the other has refused at once.</summary>
    public static Scenario Refused(this Scenario day, string requester = "D1")
    {
        day.Must(new RequestCancellation(1, "Mistyped."), requester);
        day.Must(new RefuseCancellation(1), requester == "D1" ? "MM1" : "D1");
        return day;
    }

    public static Scenario Named(this Scenario day)
    {
        day.Must(new NamePoll(1, [.. Five]));
        return day;
    }

    public static Scenario Answered(this Scenario day, decimal bid, decimal offer, params string[] members)
    {
        foreach (var member in members)
        {
            day.Must(new GiveFairQuote(1, bid, offer), member);
        }

        return day;
    }

    public static CancellationStage Stage(this Scenario day) => day.Market.Cancellations.Cases[1].Stage;
}
