namespace Medip.Bonds;

internal enum InstrumentType
{
    /// <summary>A fixed-rate bond with annual coupons, traded on clean price.</summary>
    OT = 1,

    /// <summary>A floating-rate bond with half-yearly coupons, traded on clean price.</summary>
    OTRV = 2,

    /// <summary>A treasury bill, traded on yield.</summary>
    BT = 3,
}
