namespace Medip.Primitives;

internal enum Side : byte
{
    Buy = 1,
    Sell = 2,
}
