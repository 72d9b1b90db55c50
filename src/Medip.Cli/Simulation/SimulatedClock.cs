using Medip.Primitives;

namespace Medip.Cli;

/// <summary>A clock that stands still until it is set.</summary>
internal sealed class SimulatedClock(Instant start) : TimeProvider
{
    private long now = start.Microseconds;

    public void Set(Instant time) => Volatile.Write(ref now, time.Microseconds);

    public override DateTimeOffset GetUtcNow() => new Instant(Volatile.Read(ref now)).Utc;
}
