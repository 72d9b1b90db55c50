namespace Medip.Futures;

/// <summary>Where a member takes or gives shares, as things stood when a delivery was fixed.</summary>
/// <param name="Csd">euroclear or clearstream.</param>
internal sealed record DeliveryAccount(string Code, string Name, string Country, string Bic, string Csd, string Account);
