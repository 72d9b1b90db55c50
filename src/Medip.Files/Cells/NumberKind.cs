namespace Medip.Files;

internal enum NumberKind
{
    Decimal,
    Percent,
    Whole,
}
