namespace Medip.Engine;

/// <summary>The two segments (Art. 1). OTRV trade in the OT segment.</summary>
internal enum Segment
{
    OT = 1,
    BT = 2,
}
