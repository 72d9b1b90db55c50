namespace Medip.Perf;

/// <summary>
/// What every engine must agree on after a workload: its fills, their volume, and an FNV-1a hash of them in order.
/// </summary>
internal struct Tally()
{
    private const ulong Prime = 0x100000001B3;

    private long trades;
    private long volume;
    private ulong checksum = 0xCBF29CE484222325;

    public void Add(long resting, long incoming, long price, long quantity)
    {
        trades++;
        volume += quantity;
        checksum = (checksum ^ (ulong)resting) * Prime;
        checksum = (checksum ^ (ulong)incoming) * Prime;
        checksum = (checksum ^ (ulong)price) * Prime;
        checksum = (checksum ^ (ulong)quantity) * Prime;
    }

    public override readonly string ToString() => $"trades={trades} volume={volume} checksum={checksum:x16}";
}
