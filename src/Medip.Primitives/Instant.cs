using System.Text.Json;
using System.Text.Json.Serialization;

namespace Medip.Primitives;

/// <summary>A moment, in microseconds since 1970 UTC. It does not repeat when summer time ends.</summary>
[JsonConverter(typeof(Json))]
internal readonly record struct Instant(long Microseconds) : IComparable<Instant>
{
    /// <summary>Later than any deadline.</summary>
    public static readonly Instant Never = From(DateTimeOffset.MaxValue);

    public DateTimeOffset Utc => DateTimeOffset.UnixEpoch.AddTicks(Microseconds * TimeSpan.TicksPerMicrosecond);

    public static Instant From(DateTimeOffset time) =>
        new((time.UtcTicks - DateTimeOffset.UnixEpoch.UtcTicks) / TimeSpan.TicksPerMicrosecond);

    public static Instant Min(Instant a, Instant b) => a < b ? a : b;

    public static Instant Max(Instant a, Instant b) => a > b ? a : b;

    public static Instant operator +(Instant a, TimeSpan span) =>
        new(a.Microseconds + (span.Ticks / TimeSpan.TicksPerMicrosecond));

    public static Instant operator -(Instant a, TimeSpan span) => a + -span;

    public static TimeSpan operator -(Instant a, Instant b) =>
        new((a.Microseconds - b.Microseconds) * TimeSpan.TicksPerMicrosecond);

    public static bool operator <(Instant a, Instant b) => a.Microseconds < b.Microseconds;

    public static bool operator >(Instant a, Instant b) => a.Microseconds > b.Microseconds;

    public static bool operator <=(Instant a, Instant b) => a.Microseconds <= b.Microseconds;

    public static bool operator >=(Instant a, Instant b) => a.Microseconds >= b.Microseconds;

    public int CompareTo(Instant other) => Microseconds.CompareTo(other.Microseconds);

    public override string ToString() => MarketTime.Format(this);

    private sealed class Json : JsonConverter<Instant>
    {
        public override Instant Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) =>
            From(reader.GetDateTimeOffset());

        public override void Write(Utf8JsonWriter writer, Instant value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.Utc.UtcDateTime);
    }
}
