using Medip.V1;
using static Medip.Testing.TestVenue;

namespace Medip.Server.Tests;

public sealed class TradingGatewayTests
{
    [Fact]
    public async Task An_acceptance_is_answered_with_its_trades_and_their_cash()
    {
        await using var venue = await Start();
        await venue.Propose("MM1", "93.10", "93.30");
        await venue.Propose("MM2", "93.10", "93.35");

        var outcome = (await venue.Accept("DL1", "a1", Side.Buy, "93.35", 25_000_000)).Acceptance;

        Assert.Equal(
            (AcceptanceStatus.PartlyFilled, 20_000_000, false),
            (outcome.Status, outcome.FilledQuantity, outcome.Repeat));
        Assert.Equal(
            [
                ("MM1", "93.30", "2026-12-24", "157808.22", "9487808.22", "a1"),
                ("MM2", "93.35", "2026-12-24", "157808.22", "9492808.22", "a1"),
            ],
            outcome.Trades.Select(t => (t.Seller, t.Price, t.SettlementDate, t.Accrued, t.Amount, t.AcceptanceId)));
    }

    [Fact]
    public async Task A_bill_trades_on_yield_and_its_price_is_derived()
    {
        await using var venue = await Start();
        await venue.Propose("MM1", "2.130", "2.100", isin: Bill);

        var trade = Assert.Single((await venue.Accept("DL1", "a1", Side.Buy, "2.095", isin: Bill)).Acceptance.Trades);

        Assert.Equal(("2.100", "98.105742", "9810574.16"), (trade.AnnualYield, trade.Price, trade.Amount));
    }

    [Fact]
    public async Task An_acceptance_sent_again_gets_its_first_outcome_even_after_a_restart()
    {
        await using var venue = await Start();
        var first = await venue.Trade("a1");
        await venue.Restart();
        await venue.Propose("MM1", "93.10", "93.30");

        var again = (await venue.Accept("DL1", "a1", Side.Buy, "93.30")).Acceptance;

        Assert.True(again.Repeat);
        Assert.Equal([first], again.Trades);
        Assert.Equal(RejectionReason.DuplicateId, (await venue.Accept("DL1", "a1", Side.Buy, "93.31")).Rejection.Reason);
        Assert.Single((await venue.Operator.Query.ListTradesAsync(new())).Trades);
    }

    [Fact]
    public async Task A_restart_suspends_every_proposal_and_keeps_what_remained_of_it()
    {
        await using var venue = await Start();
        await venue.Propose("MM1", "93.10", "93.30");
        await venue.Accept("DL1", "a1", Side.Buy, "93.30", 6_000_000);
        await venue.Restart();

        var kept = Assert.Single((await venue["MM1"].Query.ListProposalsAsync(new())).Proposals);
        Assert.Equal((ProposalStatus.Suspended, 10_000_000, 4_000_000), (kept.Status, kept.BidQuantity, kept.OfferQuantity));
        Assert.Equal(AcceptanceStatus.Unfilled, (await venue.Accept("DL1", "a2", Side.Buy, "93.30")).Acceptance.Status);

        Assert.Equal(1, (await venue["MM1"].Trading.ResumeAsync(new() { All = true })).Outcome.Bulk.Proposals);
        Assert.Equal(4_000_000, (await venue.Accept("DL1", "a3", Side.Buy, "93.30")).Acceptance.FilledQuantity);
    }

    [Fact]
    public async Task An_acknowledgement_says_whether_a_proposal_counts_and_why_not()
    {
        await using var venue = await Start();

        Assert.Equal(Counting.Counts, (await venue.Propose("MM1", "93.00", "93.30")).Proposal.Counting);
        Assert.Equal(Counting.TooWide, (await venue.Propose("MM1", "93.00", "93.31")).Proposal.Counting);
        Assert.Equal(Counting.TooSmall, (await venue.Propose("MM1", "93.00", "93.30", 9_900_000)).Proposal.Counting);
        Assert.Equal(Counting.NotObliged, (await venue.Propose("MM1", "93.00", "93.30", isin: "PTOTEROE0014")).Proposal.Counting);
    }

    [Fact]
    public async Task Bad_input_gets_a_precise_rejection_and_leaves_the_proposal_as_it_was()
    {
        await using var venue = await Start();
        await venue.Propose("MM1", "93.10", "93.30");
        var before = await venue["MM1"].Query.ListProposalsAsync(new());
        (string Isin, string Bid, long Quantity, RejectionReason Reason)[] cases =
        [
            ("PTTESTOT0029", "93.10", 10_000_000, RejectionReason.UnknownInstrument),
            ("", "93.10", 10_000_000, RejectionReason.MissingField),
            (Bond, "", 10_000_000, RejectionReason.MissingField),
            (Bond, "93,10", 10_000_000, RejectionReason.InvalidValue),
            (Bond, "9.31e1", 10_000_000, RejectionReason.InvalidValue),
            (Bond, "-", 10_000_000, RejectionReason.InvalidValue),
            (Bond, "93.", 10_000_000, RejectionReason.InvalidValue),
            (Bond, "93.105", 10_000_000, RejectionReason.OffStep),
            (Bond, "93.1000000001", 10_000_000, RejectionReason.OffStep),
            (Bond, "0", 10_000_000, RejectionReason.OutOfRange),
            (Bond, "-93.10", 10_000_000, RejectionReason.OutOfRange),
            (Bond, "99999999999999999999999999", 10_000_000, RejectionReason.OutOfRange),
            (Bond, "93.30", 10_000_000, RejectionReason.CrossedProposal),
            (Bond, "93.10", 0, RejectionReason.BelowMinimum),
            (Bond, "93.10", -10_000_000, RejectionReason.BelowMinimum),
            (Bond, "93.10", long.MinValue, RejectionReason.OffStep),
            (Bond, "93.10", 9_000_000_000_000_000_000, RejectionReason.AboveMaximum),
        ];

        foreach (var (isin, bid, quantity, reason) in cases)
        {
            var rejection = (await venue.Propose("MM1", bid, "93.30", quantity, isin)).Rejection;
            Assert.Equal((bid, quantity, reason), (bid, quantity, rejection.Reason));
            Assert.EndsWith(".", rejection.Message, StringComparison.Ordinal);
        }

        Assert.Equal(RejectionReason.NotPermitted, (await venue.Propose("DL1", "93.10", "93.30")).Rejection.Reason);
        Assert.Equal(RejectionReason.MissingField, (await venue.Accept("DL1", "", Side.Buy, "93.30")).Rejection.Reason);
        Assert.Equal(RejectionReason.MissingField, (await venue.Accept("DL1", "a", Side.Unspecified, "93.30")).Rejection.Reason);
        Assert.Equal(RejectionReason.InvalidValue, (await venue.Accept("DL1", "a", (Side)7, "93.30")).Rejection.Reason);
        Assert.Equal(RejectionReason.InvalidValue, (await venue.Accept("DL1", new('a', 41), Side.Buy, "93.30")).Rejection.Reason);
        Assert.Equal(RejectionReason.MissingField, (await venue["MM1"].Trading.WithdrawAsync(new())).Outcome.Rejection.Reason);
        Assert.Equal(before, await venue["MM1"].Query.ListProposalsAsync(new()));
    }
}
