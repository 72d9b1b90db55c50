using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Medip.Engine;

/// <summary>A participant's own name for an acceptance, held in place so that remembering it allocates nothing.</summary>
[InlineArray(MaxBytes)]
[JsonConverter(typeof(Json))]
internal struct AcceptanceId : IEquatable<AcceptanceId>
{
    /// <summary>Room for a UUID in its usual form.</summary>
    public const int MaxBytes = 40;

    // UTF-8, padded with zeros.
    private byte first;

    public readonly bool IsEmpty => first == 0;

    public static bool TryParse(string text, out AcceptanceId id)
    {
        id = default;
        return text.Length > 0 && !text.Any(char.IsControl) && Encoding.UTF8.TryGetBytes(text, id, out _);
    }

    public static AcceptanceId Parse(string text) =>
        TryParse(text, out var id) ? id : throw new FormatException("Not an acceptance id.");

    public readonly bool Equals(AcceptanceId other) => ((ReadOnlySpan<byte>)this).SequenceEqual(other);

    public override readonly bool Equals(object? obj) => obj is AcceptanceId other && Equals(other);

    public override readonly int GetHashCode()
    {
        var words = MemoryMarshal.Cast<byte, ulong>((ReadOnlySpan<byte>)this);
        var tail = ((((words[4] * 31) + words[3]) * 0x9E3779B97F4A7C15) + words[2]) * 0x9E3779B97F4A7C15;
        return HashCode.Combine((int)words[0], (int)(words[0] >> 32), words[1], tail);
    }

    public override readonly string ToString() => Encoding.UTF8.GetString(((ReadOnlySpan<byte>)this).TrimEnd((byte)0));

    private sealed class Json : JsonConverter<AcceptanceId>
    {
        public override AcceptanceId Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) =>
            Parse(reader.GetString()!);

        public override void Write(Utf8JsonWriter writer, AcceptanceId value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value.ToString());
    }
}
