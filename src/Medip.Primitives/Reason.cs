namespace Medip.Primitives;

/// <summary>
/// The one catalogue of rejections. The numbers are stored in the journal and equal those of <c>RejectionReason</c> in
/// <c>proto/medip/v1/common.proto</c>, which says what each means.
/// </summary>
internal enum Reason : byte
{
    None = 0,
    UnknownParticipant = 1,
    UnknownInstrument = 2,
    NotPermitted = 3,
    WrongPhase = 4,
    Halted = 5,
    Matured = 6,
    OffStep = 7,
    BelowMinimum = 8,
    CrossedProposal = 9,
    DuplicateId = 10,
    NoProposal = 11,
    NoRequest = 12,
    MissingField = 13,
    InvalidValue = 14,
    OutOfRange = 15,
    MissingFixing = 16,
    AlreadyExists = 17,
    NotFound = 18,
    OutOfOrder = 19,
    TooLate = 20,
    TooEarly = 21,
    NotCounting = 22,
    OutsidePriceLimit = 23,
    AboveMaximum = 24,
    Blocked = 25,
    LimitReached = 26,
    ConditionNotMet = 27,
}
