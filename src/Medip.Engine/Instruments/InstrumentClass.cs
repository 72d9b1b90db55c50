namespace Medip.Engine;

internal enum InstrumentClass
{
    Benchmark = 1,
    Liquid = 2,
    Other = 3,
}
