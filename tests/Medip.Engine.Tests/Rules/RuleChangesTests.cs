using System.Collections.Immutable;
using Medip.Primitives;

namespace Medip.Engine.Tests;

public class RuleChangesTests
{
    // Ten trading days after Thursday 1 October.
    private static readonly DateOnly Earliest = new(2026, 10, 15);
    private readonly Scenario day = new();

    [Fact]
    public void A_change_needs_ten_trading_days_of_notice()
    {
        var early = day.Execute(Change("consent_seconds", "10", Earliest.AddDays(-1)));

        Assert.Equal(Reason.TooEarly, early?.Reason);
        Assert.Contains("2026-10-15", early!.Message, StringComparison.Ordinal);
        Assert.Equal(Reason.TooEarly, day.Execute(Change("consent_seconds", "10", null))?.Reason);
        day.Must(Change("consent_seconds", "10", Earliest));
        var notice = Assert.Single(day.Notices("rule_change"));
        Assert.Equal(("From 2026-10-15: consent_seconds = 10.", Cast.Participants.Length + 1), (notice.Text, notice.To.Length));
    }

    [Fact]
    public void Closing_days_do_not_count_as_notice()
    {
        day.At("2026-12-18 09:00");

        Assert.Equal(Reason.TooEarly, day.Execute(Change("consent_seconds", "10", new(2027, 1, 4)))?.Reason);
        day.Must(Change("consent_seconds", "10", new(2027, 1, 5)));
    }

    [Fact]
    public void It_applies_from_the_start_of_its_date_also_when_no_server_ran_then()
    {
        day.Must(Change("minimum_benchmark", "20000000", Earliest));
        day.Must(Change("pre_market_start", "07:00", Earliest));
        Assert.Equal(5_000_000, day.At("2026-10-14 23:59:59.999999").Market.Rules.MinimumBenchmark);

        day.Restart("2026-10-15 07:00");

        Assert.Equal(Reason.BelowMinimum, day.Propose("MM1", Cast.Bond, 10, 99, 100, 10)?.Reason);
        Assert.Empty(day.Market.RuleChanges.Pending);
    }

    [Fact]
    public void Changes_apply_in_the_order_of_their_dates()
    {
        day.Must(Change("consent_seconds", "20", Earliest.AddDays(5)));
        day.Must(Change("consent_seconds", "10", Earliest));

        Assert.Equal(10, day.At("2026-10-15 00:00").Market.Rules.ConsentSeconds);
        Assert.Equal(20, day.At("2026-10-20 00:00").Market.Rules.ConsentSeconds);
    }

    [Fact]
    public void A_waiver_of_the_notice_is_announced()
    {
        day.Must(Change("consent_seconds", "10", null) with { WithoutNotice = true });

        Assert.Equal(10, day.Market.Rules.ConsentSeconds);
        Assert.Equal("From 2026-10-01, with notice waived: consent_seconds = 10.", day.Last<Notice>().Text);
    }

    [Fact]
    public void A_change_is_rejected_if_it_is_past_unsound_or_at_odds_with_one_announced()
    {
        day.Must(Change("close", "12:00", Earliest.AddDays(5)));

        Assert.Equal(Reason.InvalidValue, day.Execute(Change("open_start", "13:00", Earliest))?.Reason);
        Assert.Equal(Reason.InvalidValue, day.Execute(Change("consent_seconds", "0", Earliest))?.Reason);
        Assert.Equal(Reason.InvalidValue, day.Execute(Change("no_such_setting", "1", Earliest))?.Reason);
        var past = Change("consent_seconds", "9", new(2026, 9, 30)) with { WithoutNotice = true };
        Assert.Equal(Reason.TooLate, day.Execute(past)?.Reason);
        Assert.Single(day.Market.RuleChanges.Pending);
    }

    private static ChangeRulebook Change(string name, string value, DateOnly? effective) =>
        new(ImmutableSortedDictionary<string, string>.Empty.Add(name, value), effective, WithoutNotice: false);
}
