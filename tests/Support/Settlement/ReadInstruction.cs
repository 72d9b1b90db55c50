namespace Medip.Testing;

/// <summary>What an outside reader found in an MT or an ISO 20022 message, in terms that are common to both.</summary>
/// <param name="Reference">The instruction's; for a cancellation, that of the instruction that it cancels.</param>
/// <param name="Counterparty">Its account, after the issuer: <c>ECLR/90001</c>.</param>
/// <param name="Deal">Null for a cancellation, since a sese.020 does not repeat it.</param>
internal sealed record ReadInstruction(
    string Reference,
    bool Receives,
    DateOnly TradeDate,
    DateOnly SettlementDate,
    string Isin,
    decimal Quantity,
    decimal Amount,
    string OwnerBic,
    string Account,
    string CounterpartyBic,
    string Counterparty,
    string PlaceOfSettlement,
    ReadDeal? Deal);

internal sealed record ReadDeal(string CommonReference, decimal Level, bool IsYield, decimal Accrued);
