using Google.Protobuf;
using Grpc.Core;
using Medip.Client;
using Medip.V1;
using static Medip.Testing.TestVenue;

namespace Medip.Server.Tests;

public sealed class AdminGatewayTests
{
    [Fact]
    public async Task Each_close_by_hand_instructs_the_trades_since_the_last_and_no_others()
    {
        await using var venue = await Start();
        await venue.Trade("a1");
        await venue.Operator.Admin.MovePhaseAsync(new() { Phase = Phase.Closed });
        Assert.Equal(RejectionReason.WrongPhase, (await venue.Propose("MM1", "93.10", "93.30")).Rejection.Reason);

        var status = (await venue.Operator.Admin.FollowScheduleAsync(new())).Status;
        await venue.Trade("a2");
        await venue.At("17:30");
        await venue.Venue.PostTrade.Filed(default);

        Assert.Equal((Phase.Open, false), (status.Phase, status.Held));
        Assert.Equal(
            [2, 2],
            Directory.GetDirectories(venue.Venue.Data.OutboxPath).Select(batch => Directory.GetFiles(batch, "*.fin").Length));
        Assert.True(File.Exists(Path.Combine(venue.Venue.Data.ReportsPath, "2026-12-21", "bulletin.csv")));
    }

    [Fact]
    public async Task The_day_can_start_later_and_close_later()
    {
        await using var venue = await Start("2026-12-21T07:45:00");
        await venue.Operator.Admin.DelayStartAsync(new() { OpenTime = "09:30" });
        await venue.Operator.Admin.ExtendCloseAsync(new() { CloseTime = "18:00" });

        foreach (var (time, phase) in new[]
        {
            ("08:59", Phase.PreMarket),
            ("09:00", Phase.Preliminary),
            ("17:59", Phase.Open),
            ("18:00", Phase.Closed),
        })
        {
            await venue.At(time);
            Assert.Equal(phase, (await venue["DL1"].Query.GetStatusAsync(new())).Status.Phase);
        }

        var late = await venue.Operator.Admin.ExtendCloseAsync(new() { CloseTime = "19:00" }).Failure();
        Assert.Equal((StatusCode.FailedPrecondition, "too_late"), (late.StatusCode, late.Trailers.GetValue("medip-reason")));
    }

    [Fact]
    public async Task A_halt_of_one_segment_leaves_the_other_trading_and_outlasts_a_restart()
    {
        await using var venue = await Start();
        await venue.Operator.Admin.HaltAsync(new() { Scope = new() { Segment = Segment.Ot } });
        await venue.Restart();

        Assert.Equal(RejectionReason.Halted, (await venue.Propose("MM1", "93.10", "93.30")).Rejection.Reason);
        Assert.Null((await venue.Propose("MM1", "2.130", "2.100", isin: Bill)).Rejection);
        await venue.Operator.Admin.UnhaltAsync(new() { Scope = new() { Segment = Segment.Ot } });
        Assert.Null((await venue.Propose("MM1", "93.10", "93.30")).Rejection);
        Assert.Equal(StatusCode.InvalidArgument, (await venue.Operator.Admin.HaltAsync(new()).Failure()).StatusCode);
    }

    [Fact]
    public async Task A_participant_and_an_instrument_added_during_the_day_trade_with_a_new_key_until_it_is_revoked()
    {
        await using var venue = await Start();
        var admin = venue.Operator.Admin;
        var participant = new Participant
        {
            Code = "MM7",
            Name = "Maker Seven",
            OtRole = Role.Maker,
            BtRole = Role.None,
            Country = "PT",
            Bic = "TSTJPT20",
            Depository = Depository.Euroclear,
            Account = "90010",
        };
        var instrument = new Instrument
        {
            Isin = "PTTESTOT0029",
            Description = "OT 2% 2040",
            Type = InstrumentType.Ot,
            InstrumentClass = InstrumentClass.Other,
            Coupon = "2",
            Maturity = "2040-01-15",
        };
        await admin.AddParticipantsAsync(new() { Participants = { participant } });
        await admin.AddInstrumentsAsync(new() { Instruments = { instrument } });
        var issued = await admin.IssueKeyAsync(new() { Role = KeyRole.Participant, Participant = "MM7", Name = "desk" });
        using var maker = new VenueConnection(venue.Address, issued.Secret, TestVenue.Patient);

        await maker.Trading.ProposeAsync(
            new() { Isin = instrument.Isin, Bid = "90", BidQuantity = 5_000_000, Offer = "91", OfferQuantity = 5_000_000 });
        Assert.Equal(
            "MM7",
            Assert.Single((await venue.Accept("DL1", "a1", Side.Buy, "91", isin: instrument.Isin)).Acceptance.Trades).Seller);
        participant.Status = MemberStatus.Active;
        Assert.Equal(participant, (await maker.Query.GetCallerAsync(new())).Participant);

        await admin.RevokeKeyAsync(new() { KeyId = issued.Key.KeyId });
        Assert.Equal(StatusCode.Unauthenticated, (await maker.Query.GetCallerAsync(new()).Failure()).StatusCode);
    }

    [Fact]
    public async Task An_import_reports_all_its_errors_and_a_dry_run_changes_nothing()
    {
        const string Header = "isin;descrição;tipo;classe;cupão;maturidade\n";
        const string Good = "PTTESTOT0029;OT 2,5% 2040;OT;other;2,5%;15/01/2040\n";
        await using var venue = await Start();

        var bad = await Import(
            venue,
            FileKind.Instruments,
            Header + Good + "PTTESTOT0020;A;OT;other;2;15/01/2040\nPTTESTOT0037;B;OT;other;x;15/01/2040\n");
        var dry = await Import(
            venue, FileKind.Instruments, Header + Good + $"{Bond};OT 3% 15Jun2035;OT;liquid;3;15/06/2035\n", dryRun: true);

        Assert.Equal([(3, "isin"), (4, "coupon")], bad.Problems.Select(problem => (problem.Line, problem.Column)));
        Assert.Equal(
            [
                "Add PTTESTOT0029: description OT 2,5% 2040; class other; type ot; maturity 2040-01-15; coupon 2.5.",
                $"Change {Bond}: class from benchmark to liquid; issue_date from 2025-01-16 to none.",
            ],
            dry.Changes);
        Assert.Null(venue.Venue.View.Find("PTTESTOT0029"));
        Assert.True((await Import(venue, FileKind.Instruments, Header + Good)).Applied);
        Assert.Equal(2.5m, venue.Venue.View.Find("PTTESTOT0029")!.Instrument.Terms.Coupon);
    }

    [Fact]
    public async Task A_depositorys_report_marks_the_register_once_and_tells_the_parties()
    {
        const string Report = "reference,status,reason\nMDP00000000001B,settled,\nMDP00000000002S,failed,LACK\n";
        await using var venue = await Start();
        await venue.Trade("a1");
        await venue.Trade("a2");
        Assert.Equal(2, (await Import(venue, FileKind.SettlementStatus, Report)).Problems.Count);
        await venue.At("2026-12-24T19:00:00");
        using var events = venue["DL1"].PrivateStream.StreamEvents(new());

        Assert.Equal(2, (await Import(venue, FileKind.SettlementStatus, Report)).Changes.Count);
        Assert.Empty((await Import(venue, FileKind.SettlementStatus, Report)).Changes);

        var trades = (await venue["DL1"].Query.ListTradesAsync(new() { FromDate = "2026-12-21" })).Trades;
        Assert.Equal([SettlementState.Settled, SettlementState.Failed], trades.Select(trade => trade.SettlementState));
        Assert.Equal(
            "LACK",
            (await events.ResponseStream.Next(next => next.SettlementReport?.TradeId == 2)).SettlementReport.Reason);
    }

    [Fact]
    public async Task The_sample_rulebook_moves_settlement_to_two_days_from_its_effective_date()
    {
        await using var venue = await Start();
        var request = new ImportFileRequest
        {
            Kind = FileKind.Rulebook,
            Content = ByteString.CopyFrom(File.ReadAllBytes(Repository.PathTo("samples", "rulebook-t2.csv"))),
            EffectiveDate = "2027-01-05",
        };
        Assert.Contains(
            "10 trading days",
            Assert.Single((await venue.Operator.Admin.ImportFileAsync(request)).Problems).Message,
            StringComparison.Ordinal);
        request.EffectiveDate = "2027-01-06";
        Assert.True((await venue.Operator.Admin.ImportFileAsync(request)).Applied);

        await venue.At("2027-01-05T09:00:00");
        Assert.Equal("2027-01-08", (await venue.Trade()).SettlementDate);
        await venue.At("2027-01-06T09:00:00");
        Assert.Equal("2027-01-08", (await venue.Trade()).SettlementDate);
    }

    private static Task<ImportFileResponse> Import(TestVenue venue, FileKind kind, string text, bool dryRun = false) =>
        venue.Operator.Admin.ImportFileAsync(new() { Kind = kind, Content = ByteString.CopyFromUtf8(text), DryRun = dryRun })
            .ResponseAsync;
}
