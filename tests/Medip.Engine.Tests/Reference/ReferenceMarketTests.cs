namespace Medip.Engine.Tests;

public class ReferenceMarketTests
{
    // Either side of a full vector (4 makers) and of a full mask (32).
    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 2)]
    [InlineData(3, 4)]
    [InlineData(4, 5)]
    [InlineData(5, 32)]
    [InlineData(6, 33)]
    [InlineData(7, 256)]
    [InlineData(8, 301)]
    public void The_engine_equals_the_reference_event_for_event(int seed, int makers) => Duel.Play(seed, makers, commands: 4_000);

    [Fact]
    public void The_generated_commands_reach_every_rule()
    {
        var seen = Enumerable.Range(10, 4).SelectMany(seed => Duel.Play(seed, makers: 8, commands: 5_000));

        string[] expected =
        [
            .. Each("proposal", "Entered Replaced Filled Withdrawn Suspended Resumed Disconnected Restarted Halted Closed"),
            .. Each("trade", "Acceptance Consent Proposals"),
            .. Each("consent", "Traded Declined Expired PriceGone Stopped"),
            .. Each("rejected",
                "NotPermitted WrongPhase Halted OffStep BelowMinimum CrossedProposal DuplicateId NoProposal NoRequest"),
            "repeat",
            "obligation ObligationResult",
        ];
        Assert.Empty(expected.Except(seen));

        static IEnumerable<string> Each(string kind, string words) => words.Split(' ').Select(word => $"{kind} {word}");
    }
}
