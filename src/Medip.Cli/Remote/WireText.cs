using System.Text.Json;
using Google.Protobuf.WellKnownTypes;
using Medip.Primitives;

namespace Medip.Cli;

/// <summary>The API's enums and times, as people read and type them.</summary>
internal static class WireText
{
    /// <summary>In snake_case; null when unspecified.</summary>
    public static string? Word<T>(this T value)
        where T : struct, System.Enum =>
        value.Equals(default(T)) ? null : JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString());

    /// <summary>Reads a word in any letter case, with '-' or '_' between its parts.</summary>
    public static T Choice<T>(string what, string text)
        where T : struct, System.Enum
    {
        var choices = System.Enum.GetValues<T>().Where(value => value.Word() is not null).ToList();
        return choices.FindIndex(value => string.Equals(value.Word(), text.Replace('-', '_'), StringComparison.OrdinalIgnoreCase))
            is var index and >= 0
            ? choices[index]
            : throw new CommandException(
                ExitCode.BadInput, $"The {what} must be one of: {string.Join(", ", choices.Select(value => value.Word()))}.");
    }

    /// <summary>Market time, with its offset.</summary>
    public static string? Wall(this Timestamp? time) =>
        time is null ? null : MarketTime.Format(Instant.From(time.ToDateTimeOffset()));
}
