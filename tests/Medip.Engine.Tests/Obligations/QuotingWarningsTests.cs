using Medip.Primitives;
using static Medip.Engine.Tests.Cast;

namespace Medip.Engine.Tests;

public class QuotingWarningsTests
{
    private readonly Scenario day = new("08:00");

    private IEnumerable<Notice> Warnings =>
        day.Notices("obligation_warning").Where(notice => notice.Isin == Bond && notice.To.Contains("MM1"));

    [Fact]
    public void A_maker_that_has_not_quoted_is_warned_half_an_hour_before_it_is_too_late_and_once_a_day()
    {
        day.At("11:59:59.999999");
        Assert.Empty(Warnings);

        day.Reload().At("12:00").Reload().Must(new Halt(new(OtherBond)));
        day.At("17:30");

        var warning = Assert.Single(Warnings);
        Assert.Equal((day.Time("12:00"), day.Time("12:30"), "MM1"), (warning.Time, warning.Deadline, Assert.Single(warning.To)));
        Assert.Contains("5:00:00", warning.Text, StringComparison.Ordinal);
        day.At("2026-10-02 12:00");
        Assert.Equal(2, Warnings.Count());
    }

    [Fact]
    public void A_maker_that_starts_at_the_time_it_was_given_just_makes_its_hours()
    {
        day.At("12:00").Market.AdvanceTo(Warnings.Single().Deadline!.Value);
        day.Propose("MM1", Bond, 10, 99.40m, 99.50m, 10);

        var result = day.At("17:30").Last<DayClosed>().Obligations.Single(due => due is { Participant: "MM1", Isin: Bond });

        Assert.Equal((true, TimeSpan.FromHours(5)), (result.Met, result.Quoted));
    }

    [Fact]
    public void Time_quoted_puts_the_warning_off()
    {
        day.Propose("MM1", Bond, 10, 99.40m, 99.50m, 10);
        day.At("11:00").Withdraw("MM1", Bond);

        day.At("17:30");

        Assert.Equal((day.Time("15:00"), day.Time("15:30")), (Warnings.Single().Time, Warnings.Single().Deadline));
    }

    [Fact]
    public void A_maker_that_is_quoting_is_left_alone_until_it_stops()
    {
        day.At("11:59:59").Propose("MM1", Bond, 10, 99.40m, 99.50m, 10);
        day.At("14:00:30").Propose("MM1", Bond, 10, 99.00m, 99.50m, 10);
        Assert.Empty(Warnings);

        day.At("14:02");

        Assert.Equal(day.Time("14:30:31"), Warnings.Single().Deadline);
    }

    [Fact]
    public void Nobody_is_warned_who_has_met_its_time_or_cannot_quote()
    {
        day.Propose("MM1", Bond, 10, 99.40m, 99.50m, 10);
        day.Must(new Halt(new(Bill)));
        day.At("13:00").Withdraw("MM1", Bond);

        day.At("17:30");

        Assert.Empty(Warnings);
        Assert.DoesNotContain(day.Notices("obligation_warning"), notice => notice.Isin == Bill);
    }

    [Fact]
    public void Nobody_is_warned_for_a_time_when_no_server_ran()
    {
        day.Restart("2026-10-06 07:00");

        Assert.Empty(day.Notices("obligation_warning"));
    }

    [Fact]
    public void A_margin_of_zero_turns_the_warnings_off() =>
        Assert.Empty(new Scenario(rules: new() { QuotingWarningSeconds = 0 }).At("17:30").Notices("obligation_warning"));
}
