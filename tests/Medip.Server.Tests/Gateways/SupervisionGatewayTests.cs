using Grpc.Core;
using Medip.V1;
using static Medip.Testing.TestVenue;

namespace Medip.Server.Tests;

public sealed class SupervisionGatewayTests
{
    [Fact]
    public async Task A_suspension_ends_the_members_streams_and_ends_by_itself_after_a_restart()
    {
        await using var venue = await Start();
        await venue.Trade();
        await Hear(venue);
        using var prices = venue["MM1"].MarketData.Subscribe(new());
        await prices.ResponseStream.Next();

        var sanction = new Sanction { Kind = SanctionKind.Suspension, Suspension = new() { UntilDate = "2026-12-22" } };
        await venue.Operator.Supervision.ImposeSanctionAsync(new() { CaseId = 1, Sanction = sanction, Reason = "As advised." });

        Assert.Equal(StatusCode.PermissionDenied, (await prices.ResponseStream.Failure()).StatusCode);
        Assert.Empty((await venue["MM1"].Query.ListProposalsAsync(new())).Proposals);
        await venue.Restart();
        var known = Assert.Single((await venue["MM1"].Supervision.ListCasesAsync(new())).Cases);
        Assert.Equal(
            (CaseStage.Sanctioned, "2026-12-21", "operator"), (known.Stage, known.Sanction.Suspension.FromDate, known.DecidedBy));
        Assert.Equal(TradeStatus.Standing, Assert.Single((await venue["MM1"].Query.ListTradesAsync(new())).Trades).Status);
        await venue.At("2026-12-22T09:00");
        Assert.Equal(RejectionReason.NotPermitted, (await venue.Propose("MM1", "93.10", "93.30")).Rejection.Reason);
        await venue.At("2026-12-23T09:00");
        Assert.Null((await venue.Propose("MM1", "93.10", "93.30")).Rejection);
    }

    [Fact]
    public async Task A_case_or_an_invoice_is_seen_only_by_its_participant_and_the_overseers()
    {
        await using var venue = await Start();
        await Hear(venue);
        await venue.Operator.Supervision.RecordInvoiceAsync(
            new() { Reference = "14", Participant = "MM1", Amount = "36500", DueDate = "2026-12-11" });

        Assert.Single((await venue["regulator"].Supervision.ListCasesAsync(new())).Cases);
        Assert.Equal("120.00", Assert.Single((await venue["MM1"].Supervision.ListInvoicesAsync(new())).Invoices).Interest);
        Assert.Empty((await venue["MM2"].Supervision.ListCasesAsync(new())).Cases);
        Assert.Empty((await venue["MM2"].Supervision.ListInvoicesAsync(new())).Invoices);
        RpcException[] refusals =
        [
            await venue["issuer"].Supervision.ListCasesAsync(new()).Failure(),
            await venue["MM1"].Supervision.DismissCaseAsync(new() { CaseId = 1, Reason = "Unfair." }).Failure(),
            await venue["regulator"].Supervision.AnswerCaseAsync(new() { CaseId = 1, Answer = "Guilty." }).Failure(),
        ];
        Assert.All(refusals, refusal => Assert.Equal(StatusCode.PermissionDenied, refusal.StatusCode));
    }

    private static async Task Hear(TestVenue venue)
    {
        var supervision = venue.Operator.Supervision;
        await supervision.OpenCaseAsync(new() { Participant = "MM1", Charge = "It did not quote.", LearnedDate = "2026-12-18" });
        await venue["MM1"].Supervision.AnswerCaseAsync(new() { CaseId = 1, Answer = "Our line was down." });
        await supervision.ReferCaseAsync(new() { CaseId = 1 });
        await supervision.RecordOpinionAsync(new() { CaseId = 1, Opinion = "The charge holds." });
    }
}
