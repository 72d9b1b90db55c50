namespace Medip.Engine;

/// <summary>Every figure of the rules. Each property is a setting, known to operators by its name in snake_case.</summary>
internal sealed record Rulebook
{
    private const long Million = 1_000_000;
    private const long Most = 1_000 * Million;

    [Setting("Start of the pre-market phase, Central European time (Annex E)")]
    public TimeOnly PreMarketStart { get; init; } = new(7, 30);

    [Setting("Start of the preliminary phase (Annex E)")]
    public TimeOnly PreliminaryStart { get; init; } = new(8, 0);

    [Setting("Start of the open phase (Annex E)")]
    public TimeOnly OpenStart { get; init; } = new(8, 30);

    [Setting("The close (Annex E)")]
    public TimeOnly Close { get; init; } = new(17, 30);

    [Setting("Step of a price, per cent", 0.000001, 1)]
    public decimal PriceStep { get; init; } = 0.01m;

    [Setting("Step of a yield, per cent", 0.000001, 1)]
    public decimal YieldStep { get; init; } = 0.001m;

    [Setting("Step of a quantity, euros", 1, Most)]
    public long QuantityStep { get; init; } = 100_000;

    [Setting("Minimum quantity of an OT or OTRV benchmark, euros (Annex C)", 1, Most)]
    public long MinimumBenchmark { get; init; } = 5 * Million;

    [Setting("Minimum quantity of any other OT or OTRV, euros (Annex C)", 1, Most)]
    public long MinimumOther { get; init; } = 2_500_000;

    [Setting("Minimum quantity of a BT, euros (Annex C)", 1, Most)]
    public long MinimumBill { get; init; } = 10 * Million;

    [Setting("Smallest acceptance that needs no consent in the preliminary phase, euros (Annex E)", 1, Most)]
    public long PreliminaryThreshold { get; init; } = 2_500_000;

    [Setting("Time that a maker has to answer a small acceptance, seconds (Art. 22.4)", 1, 600)]
    public int ConsentSeconds { get; init; } = 30;

    [Setting("Acceptances that one participant may send in a day", 1, 1_000_000)]
    public int AcceptancesPerDay { get; init; } = 100_000;

    [Setting("TARGET days from an OT or OTRV trade to its settlement (Annex J)", 1, 10)]
    public int BondSettlementDays { get; init; } = 3;

    [Setting("TARGET days from a BT trade to its settlement (Annex J)", 1, 10)]
    public int BillSettlementDays { get; init; } = 2;

    [Setting("Period of the live statistics, seconds (Art. 27.2 c)", 1, 86_400)]
    public int StatisticsSeconds { get; init; } = 2 * 3600;

    [Setting("Trading days' notice of a change to these settings (Art. 2.5)", 0, 60)]
    public int RuleNoticeDays { get; init; } = 10;

    [Setting("Time after the close in which both parties can still cancel a trade, minutes (Annex O)", 0, 360)]
    public int BilateralMinutesAfterClose { get; init; } = 60;

    [Setting("Time after a trade in which a request to cancel it can be unilateral, minutes (Annex O)", 1, 360)]
    public int CancellationRequestMinutes { get; init; } = 15;

    [Setting("Time that the other party has to agree before members are polled, minutes (Annex O)", 1, 360)]
    public int CancellationAnswerMinutes { get; init; } = 15;

    [Setting("Time from a unilateral request to its decision, minutes (Annex O)", 1, 720)]
    public int CancellationDecisionMinutes { get; init; } = 45;

    [Setting("Members polled on the fair value of a trade (Annex O)", 3, 15)]
    public int PollMembers { get; init; } = 5;

    [Setting("Time that a polled member has to answer, minutes (Annex O)", 1, 360)]
    public int PollAnswerMinutes { get; init; } = 15;

    [Setting("The first members to answer form a poll, in the place of those that the committee would name (Annex O)")]
    public bool OpenPoll { get; init; }

    [Setting("Messages that one participant may send in a day", 0, 10_000)]
    public int MessagesPerDay { get; init; } = 200;

    [Setting("Give the best bids and offers to callers without a key (Art. 27.6)")]
    public bool PublicFeed { get; init; }

    [Setting("Time that a maker must quote each day, seconds (Annex G)", 0, 86_400)]
    public int QuotingSeconds { get; init; } = 5 * 3600;

    [Setting("Longest suspension that still counts as quoting, seconds (Art. 18.4)", 0, 3600)]
    public int SuspensionSeconds { get; init; } = 300;

    [Setting("Reject a proposal that is too wide or too small for its maker's obligation (Art. 18.3)")]
    public bool RejectWideProposals { get; init; }

    [Setting("Time to spare at which a maker that is not quoting is warned, seconds; 0 for no warnings", 0, 86_400)]
    public int QuotingWarningSeconds { get; init; } = 1800;

    [Setting("Makers that a liquid instrument needs (Annex L)", 1, 256)]
    public int MakersPerLiquid { get; init; } = 4;

    [Setting("Trading days' notice of an assignment (Art. 17.2)", 1, 15)]
    public int AssignmentNoticeDays { get; init; } = 2;

    [Setting("Trading days' notice of a newly liquid instrument (Art. 17.4)", 1, 15)]
    public int NewLiquidNoticeDays { get; init; } = 5;

    [Setting("Months to maturity up to which a bond has no obligation (Annex A)", 0, 1200)]
    public int ShortTermMonths { get; init; } = 12;

    [Setting("Months to maturity up to which a bond is in bucket A (Annex A)", 1, 1200)]
    public int BucketAMonths { get; init; } = 42;

    [Setting("Months to maturity up to which a bond is in bucket B (Annex A)", 1, 1200)]
    public int BucketBMonths { get; init; } = 78;

    [Setting("Months to maturity up to which a bond is in bucket C (Annex A)", 1, 1200)]
    public int BucketCMonths { get; init; } = 138;

    [Setting("Widest spread of a benchmark BT, basis points (Annex G)", 0.1, 10_000)]
    public decimal BenchmarkSpreadBill { get; init; } = 4;

    [Setting("Smallest size of a benchmark BT, euros (Annex G)", 1, Most)]
    public long BenchmarkSizeBill { get; init; } = 10 * Million;

    [Setting("Widest spread of a benchmark in bucket A, ticks (Annex G)", 0.1, 10_000)]
    public decimal BenchmarkSpreadA { get; init; } = 15;

    [Setting("Smallest size of a benchmark in bucket A, euros (Annex G)", 1, Most)]
    public long BenchmarkSizeA { get; init; } = 10 * Million;

    [Setting("Widest spread of a benchmark in bucket B, ticks (Annex G)", 0.1, 10_000)]
    public decimal BenchmarkSpreadB { get; init; } = 25;

    [Setting("Smallest size of a benchmark in bucket B, euros (Annex G)", 1, Most)]
    public long BenchmarkSizeB { get; init; } = 10 * Million;

    [Setting("Widest spread of a benchmark in bucket C, ticks (Annex G)", 0.1, 10_000)]
    public decimal BenchmarkSpreadC { get; init; } = 30;

    [Setting("Smallest size of a benchmark in bucket C, euros (Annex G)", 1, Most)]
    public long BenchmarkSizeC { get; init; } = 10 * Million;

    [Setting("Widest spread of a benchmark in bucket D, ticks (Annex G)", 0.1, 10_000)]
    public decimal BenchmarkSpreadD { get; init; } = 40;

    [Setting("Smallest size of a benchmark in bucket D, euros (Annex G)", 1, Most)]
    public long BenchmarkSizeD { get; init; } = 5 * Million;

    [Setting("Widest spread of a liquid BT, basis points (Annex G)", 0.1, 10_000)]
    public decimal LiquidSpreadBill { get; init; } = 4;

    [Setting("Smallest size of a liquid BT, euros (Annex G)", 1, Most)]
    public long LiquidSizeBill { get; init; } = 10 * Million;

    [Setting("Widest spread of a liquid bond in bucket A, ticks (Annex G)", 0.1, 10_000)]
    public decimal LiquidSpreadA { get; init; } = 5;

    [Setting("Smallest size of a liquid bond in bucket A, euros (Annex G)", 1, Most)]
    public long LiquidSizeA { get; init; } = 5 * Million;

    [Setting("Widest spread of a liquid bond in bucket B, ticks (Annex G)", 0.1, 10_000)]
    public decimal LiquidSpreadB { get; init; } = 7;

    [Setting("Smallest size of a liquid bond in bucket B, euros (Annex G)", 1, Most)]
    public long LiquidSizeB { get; init; } = 5 * Million;

    [Setting("Widest spread of a liquid bond in bucket C, ticks (Annex G)", 0.1, 10_000)]
    public decimal LiquidSpreadC { get; init; } = 10;

    [Setting("Smallest size of a liquid bond in bucket C, euros (Annex G)", 1, Most)]
    public long LiquidSizeC { get; init; } = 5 * Million;

    [Setting("Widest spread of a liquid bond in bucket D, ticks (Annex G)", 0.1, 10_000)]
    public decimal LiquidSpreadD { get; init; } = 25;

    [Setting("Smallest size of a liquid bond in bucket D, euros (Annex G)", 1, Most)]
    public long LiquidSizeD { get; init; } = 2_500_000;

    [Setting("Net worth or guarantees of a dealer or adherent, euros (Art. 5)", 0, 100 * Most)]
    public long DealerCapital { get; init; } = 100 * Million;

    [Setting("Net worth or guarantees of a maker, euros (Art. 6)", 0, 100 * Most)]
    public long MakerCapital { get; init; } = 250 * Million;

    [Setting("Days from an application to its decision (Art. 7.4)", 1, 365)]
    public int AdmissionDays { get; init; } = 90;

    [Setting("Months' notice to leave, or to give up a role (Art. 8.1)", 0, 24)]
    public int LeavingNoticeMonths { get; init; } = 3;

    [Setting("Months between proofs of the conditions of admission (Art. 11-12)", 1, 60)]
    public int ProofMonths { get; init; } = 12;

    [Setting("Days before a proof, a review or a decision is due at which a reminder goes out", 0, 28)]
    public int ReminderDays { get; init; } = 7;

    [Setting("Smallest new OT that is automatically a benchmark, euros (Annex B)", 0, 100 * Most)]
    public long BenchmarkIssueAmount { get; init; } = 2_500 * Million;

    [Setting("Amount outstanding to which its issuer must be committed, euros (Annex B)", 0, 100 * Most)]
    public long BenchmarkCommittedAmount { get; init; } = 5_000 * Million;

    [Setting("Months of suspension after which a review excludes an instrument (Art. 16.2)", 1, 60)]
    public int SuspendedInstrumentMonths { get; init; } = 6;

    [Setting("Months between reviews of the instruments (Art. 16.3)", 1, 12)]
    public int ReviewMonths { get; init; } = 3;

    [Setting("Smallest fine, euros (Art. 31.1)", 1, Most)]
    public long SmallestFine { get; init; } = 2_000;

    [Setting("Largest fine, euros (Art. 31.1)", 1, Most)]
    public long LargestFine { get; init; } = 20_000;

    [Setting("Longest suspension of a participant, months (Art. 31.1)", 1, 60)]
    public int LongestSuspensionMonths { get; init; } = 2;

    [Setting("Shortest exclusion of a participant, months (Art. 31.1, 31.4)", 1, 120)]
    public int ShortestExclusionMonths { get; init; } = 12;

    [Setting("Months after a sanction in which another is raised by a step (Art. 31.3)", 0, 60)]
    public int RepeatOffenceMonths { get; init; } = 6;

    [Setting("Days from learning of an offence to opening its case (Art. 33)", 1, 365)]
    public int CaseOpeningDays { get; init; } = 60;

    [Setting("Trading days to answer a charge (Art. 32.2)", 1, 60)]
    public int CaseAnswerDays { get; init; } = 10;

    [Setting("Trading days for the committee's opinion (Art. 32.5)", 1, 60)]
    public int CaseOpinionDays { get; init; } = 5;

    [Setting("Days from the end of the committee's time to the decision (Art. 32.6)", 1, 365)]
    public int CaseDecisionDays { get; init; } = 30;

    [Setting("Interest on an overdue invoice, per cent a year (Annex Q)", 0, 100)]
    public decimal LatePaymentRate { get; init; } = 12;

    /// <summary>What is wrong between settings that are each in range.</summary>
    public string? Problem() =>
        !(PreMarketStart <= PreliminaryStart && PreliminaryStart <= OpenStart && OpenStart < Close)
            ? "The phases must start in order: pre_market_start, preliminary_start, open_start, close."
        : !(ShortTermMonths < BucketAMonths && BucketAMonths < BucketBMonths && BucketBMonths < BucketCMonths)
            ? "The months must rise from short_term_months through buckets A, B and C."
        : CancellationDecisionMinutes <= CancellationAnswerMinutes
            ? "cancellation_decision_minutes must be above cancellation_answer_minutes, to leave time for a poll."
        : SmallestFine > LargestFine ? "smallest_fine cannot be above largest_fine."
        : null;
}
