namespace Medip.Server.Tests.Access;

/// <summary>
/// Who may call each RPC, written down apart from the gateways. A new RPC fails the tests until it is listed here.
/// </summary>
internal static class WhoMayCall
{
    public const string Participant = "MM1";
    public const string Nobody = "no key";

    private static readonly string[] Participants = [Participant];
    private static readonly string[] Operators = ["operator"];
    private static readonly string[] Overseers = ["operator", "regulator"];
    private static readonly string[] ParticipantsAndOperators = [Participant, "operator"];
    private static readonly string[] AllButIssuer = [Participant, .. Overseers];

    public static string[] AnyKey { get; } = [.. AllButIssuer, "issuer"];

    public static string[] Anyone { get; } = [.. AnyKey, Nobody];

    public static Dictionary<string, string[]> Table { get; } = new (string Service, string[] Who, string Methods)[]
    {
        ("Health", Anyone, "Check Watch"),
        ("ServerReflection", AnyKey, "ServerReflectionInfo"),
        ("TradingService", Participants, "Session Propose Withdraw Suspend Resume Accept Confirm Decline"),
        ("PrivateStreamService", AllButIssuer, "StreamEvents"),
        ("MarketDataService", AllButIssuer, "Subscribe"),
        ("QueryService", AnyKey, "GetCaller GetStatus ListInstruments ListParticipants PreviewSettlement"),
        ("QueryService", AnyKey, "GetRulebook ListReports GetReport"),
        ("QueryService", AllButIssuer, "ListTrades ListPublicTrades ListProposals ListObligations"),
        ("AdminService", Operators, "MovePhase FollowSchedule DelayStart ExtendClose Halt Unhalt AddInstruments AddParticipants"),
        ("AdminService", Operators, "ImportFile ChangeRulebook IssueKey RevokeKey"),
        ("AdminService", Overseers, "ListKeys ListConnections"),
        ("ListingService", Operators, "AddNewIssue Reclassify SuspendInstrument ReinstateInstrument HoldReview"),
        ("ListingService", Overseers, "GetReview"),
        ("MembershipService", Operators,
            "RecordApplication AdmitApplicant RefuseApplicant RecordProof ChangeRoles ChangeAccount"),
        ("MembershipService", Operators, "CallOffChanges"),
        ("MembershipService", Overseers, "ListApplications"),
        ("MembershipService", ParticipantsAndOperators, "GiveNotice ResignAsMaker"),
        ("MembershipService", AllButIssuer, "ListMemberships"),
        ("ObligationService", Operators, "AssignMakers GrantWaiver RevokeWaiver AddHolidays RemoveHoliday"),
        ("ObligationService", AllButIssuer, "ListAssignments ListWaivers"),
        ("ObligationService", AnyKey, "ListHolidays"),
        ("SupervisionService", Operators,
            "OpenCase ReferCase RecordOpinion ImposeSanction DismissCase RecordInvoice RecordPayment"),
        ("SupervisionService", ParticipantsAndOperators, "AnswerCase"),
        ("SupervisionService", AllButIssuer, "ListCases ListInvoices"),
        ("CancellationService", Participants, "RequestCancellation RefuseCancellation GiveFairQuote"),
        ("CancellationService", Operators, "NamePoll ReplacePolledMember"),
        ("CancellationService", AllButIssuer, "ListCancellations"),
        ("MajorFailureService", Operators, "DeclareMajorFailure EndMajorFailure PreviewMajorFailure ConfirmMajorFailure"),
        ("MajorFailureService", Overseers, "ListMajorFailures"),
        ("ControlService", Operators, "SetLimits"),
        ("ControlService", ParticipantsAndOperators, "EngageKillSwitch LiftKillSwitch"),
        ("ControlService", AllButIssuer, "ListLimits ListKillSwitches"),
        ("InformationService", Operators, "SendNotice MarkTrade"),
        ("InformationService", Participants, "SendMessage"),
        ("PublicFeedService", Anyone, "GetBestPrices"),
        ("FuturesService", Participants, "PlaceFuturesOrder AmendFuturesOrder CancelFuturesOrder CancelAllFuturesOrders"),
        ("FuturesService", AllButIssuer, "ListFuturesOrders ListFuturesContracts SubscribeFutures ListFuturesPositions"),
        ("FuturesService", AllButIssuer, "ListFuturesTrades ListFuturesStatements PreviewRightsIssue"),
        ("FuturesService", Operators, "AddFuturesContract AuthoriseFuturesMonth HaltFutures UnhaltFutures SetFuturesDailyPrice"),
        ("FuturesService", Operators, "SetFuturesReferencePrice ChangeFuturesLimit RecordIndexValues DecideFinalPrice"),
        ("FuturesService", Operators, "CloseOutFuturesMonth AnnounceRightsIssue WithdrawRightsIssue SetReducedFees"),
        ("ClusterService", Operators, "HandOver AllowTrimming ReleaseBatch"),
        ("ClusterService", Overseers, "GetCluster"),

        // These take the cluster's peer key, and none of the venue's.
        ("PeerService", [], "CopyJournal CopySnapshot"),
    }.SelectMany(row => row.Methods.Split(' ').Select(method => KeyValuePair.Create($"{row.Service}.{method}", row.Who)))
        .ToDictionary();
}
