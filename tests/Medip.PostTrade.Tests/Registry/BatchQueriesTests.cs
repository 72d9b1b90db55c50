namespace Medip.PostTrade.Tests;

public class BatchQueriesTests
{
    [Fact]
    public void A_close_instructs_both_parties_of_each_standing_trade()
    {
        using var register = RegisterOf(Bond(1), Bond(2), Bill(3), Cancelled(2), Close());

        Assert.Equal(["2026-12-21-00001 Instructions 1B 1S 3B 3S"], Describe(register));
    }

    [Fact]
    public void A_day_that_closes_again_instructs_only_its_new_trades()
    {
        using var register = RegisterOf(Bond(1), Close(), Bond(2), Close(), Close(22));

        Assert.Equal(
            ["2026-12-21-00001 Instructions 1B 1S", "2026-12-21-00002 Instructions 2B 2S", "2026-12-22-00001 Instructions"],
            Describe(register));
    }

    [Fact]
    public void An_instructed_trade_is_cancelled_once_and_its_first_batch_stays_as_it_was()
    {
        using var register = RegisterOf(Bond(1), Bond(2), Close(), Cancelled(1), Cancelled(1), Cancelled(2, day: 22));

        Assert.Equal(
            [
                "2026-12-21-00001 Instructions 1B 1S 2B 2S",
                "2026-12-21-00002 Cancellations 1BC 1SC",
                "2026-12-22-00001 Cancellations 2BC 2SC",
            ],
            Describe(register));
        Assert.Equal(["2026-12-22-00001"], register.Batches(afterNumber: 2).Select(batch => batch.Name));
    }

    [Fact]
    public void A_report_that_comes_too_early_does_not_keep_a_trade_from_being_instructed()
    {
        using var register = RegisterOf(Bond(1), Reported(1, settled: true, 21), Close());

        Assert.Equal(["2026-12-21-00001 Instructions 1B 1S"], Describe(register));
    }

    [Fact]
    public void A_batch_longer_than_a_page_has_every_trade_once()
    {
        using var register = RegisterOf([.. Range(1, Register.PageSize + 1).Select(id => Bond(id)), Close()]);

        Assert.Equal(
            Range(1, Register.PageSize + 1).SelectMany(id => new long?[] { id, id }),
            register.Batches()[0].Instructions.Select(instruction => References.TradeOf(instruction.Reference)));
    }

    private static IEnumerable<string> Describe(Register register) => register.Batches().Select(batch => string.Join(
        ' ',
        [batch.Name, $"{batch.Kind}", .. batch.Instructions.Select(instruction => instruction.Reference[3..].TrimStart('0'))]));
}
