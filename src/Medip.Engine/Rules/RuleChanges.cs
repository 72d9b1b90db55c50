using System.Collections.Immutable;
using Medip.Bonds;
using Medip.Primitives;

namespace Medip.Engine;

/// <summary>Changes settings from the start of a date, or at once if none is given.</summary>
/// <param name="WithoutNotice">Sets aside the notice of Art. 2.5, which the announcement then says.</param>
[Stored("change_rulebook")]
internal sealed record ChangeRulebook(
    ImmutableSortedDictionary<string, string> Settings, DateOnly? Effective, bool WithoutNotice) : MarketCommand
{
    public override Rejection? ApplyTo(Market market, Actor by) => market.RuleChanges.Schedule(this);
}

/// <summary>Changes to the rulebook, announced ahead (Art. 2.5).</summary>
internal sealed class RuleChanges(Market market)
{
    private const int Capacity = 100;

    /// <summary>In the order in which they will apply.</summary>
    public ImmutableArray<ChangeRulebook> Pending { get; set; } = [];

    public Rejection? Check(ChangeRulebook change)
    {
        var today = market.Day.Date;
        var earliest = TargetCalendar.AddTradingDays(today, market.Rules.RuleNoticeDays);
        if (change.Settings.IsEmpty)
        {
            return new(Reason.MissingField, "Give at least one setting.");
        }

        // Each rulebook along the way must hold together, not only the last.
        var rules = market.Rules;
        foreach (var step in InOrder(change))
        {
            if (Setting.Apply(rules, step.Settings, out rules) is { } problem)
            {
                return new(Reason.InvalidValue, problem);
            }
        }

        return change.Effective < today ? new(Reason.TooLate, "A change cannot take effect in the past.")
            : Pending.Length >= Capacity ? new(Reason.LimitReached, $"At most {Capacity} changes can be pending.")
            : !change.WithoutNotice && (change.Effective ?? today) < earliest
                ? new(
                    Reason.TooEarly,
                    $"A change needs {market.Rules.RuleNoticeDays} trading days' notice (Art. 2.5): "
                    + $"make it effective on {earliest:O} or later, or waive the notice.")
            : null;
    }

    public Rejection? Schedule(ChangeRulebook change)
    {
        if (Check(change) is { } rejection)
        {
            return rejection;
        }

        Pending = [.. InOrder(change)];
        var settings = string.Join(", ", change.Settings.Select(setting => $"{setting.Key} = {setting.Value}"));
        market.Announce(
            "rule_change",
            $"From {change.Effective ?? market.Day.Date:O}{(change.WithoutNotice ? ", with notice waived" : "")}: {settings}.");

        var hours = Hours.Of(market.Rules);
        ApplyDue();
        market.Refresh();
        if (Hours.Of(market.Rules) != hours)
        {
            market.Day.AdoptHours();
        }

        return null;
    }

    public void ApplyDue()
    {
        while (Pending is [var next, ..] && !(next.Effective > market.Day.Date))
        {
            Setting.Apply(market.Rules, next.Settings, out var rules);
            market.Rules = rules;
            Pending = Pending.RemoveAt(0);
        }
    }

    private IEnumerable<ChangeRulebook> InOrder(ChangeRulebook change) => Pending.Add(change).OrderBy(step => step.Effective);
}
