using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;

namespace Medip.Futures;

/// <summary>The text of a contract file. It is read strictly, since a misspelt key would silently drop a rule.</summary>
internal static partial class ContractJson
{
    public const int MaxLength = 64 * 1024;

    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Converters =
        {
            new OneName<CodeStyle>(), new OneName<DayOfWeek>(), new OneName<HolidayShift>(), new OneName<ExpirySettlement>(),
            new OneName<FinalPriceMethod>(), new OneName<DailyPriceMethod>(), new OneName<BaseCalendar>(),
        },
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        AllowDuplicateProperties = false,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        NumberHandling = JsonNumberHandling.AllowReadingFromString,
        ReadCommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        WriteIndented = true,
    };

    /// <exception cref="FormatException">Names what is wrong, and where.</exception>
    public static Contract Read(string json)
    {
        if (json.Length > MaxLength)
        {
            throw new FormatException($"A contract has at most {MaxLength} characters; this has {json.Length}.");
        }

        try
        {
            var contract = JsonSerializer.Deserialize<Contract>(json, Options) ?? throw new JsonException();
            return contract.Problem() is { } problem ? throw new FormatException(problem) : contract;
        }
        catch (JsonException error)
        {
            throw new FormatException($"Line {(error.LineNumber ?? 0) + 1}: {Explain(error)}", error);
        }
    }

    public static string Write(Contract contract) => JsonSerializer.Serialize(contract, Options);

    // The serializer's sentences speak of .NET types, which mean nothing to the author of a file.
    private static string Explain(JsonException error)
    {
        var key = error.Path is { Length: > 2 } path ? path[2..] : null;
        return MissingKeys().Match(error.Message) is { Success: true } missing
                ? $"{key ?? "the contract"} lacks {missing.Groups[1].Value}."
            : error.Message.Contains("could not be mapped", StringComparison.Ordinal) ? $"{key} is not a key of a contract."
            : error.Message.Contains("Duplicate", StringComparison.Ordinal) ? $"{key} is given twice."
            : key is null || error.InnerException is JsonException
                ? "this is not a JSON object. Check the brackets, quotes and commas."
            : $"{key} must be {Expected(key[(key.LastIndexOf('.') + 1)..])}.";
    }

    private static string Expected(string key) => key switch
    {
        "style" => OneName<CodeStyle>.Choices,
        "weekday" => "a day's name, such as friday",
        "if_holiday" => OneName<HolidayShift>.Choices,
        "settlement" => OneName<ExpirySettlement>.Choices,
        "final_price" => OneName<FinalPriceMethod>.Choices,
        "method" => OneName<DailyPriceMethod>.Choices,
        "base" => OneName<BaseCalendar>.Choices,
        "open" or "close" or "clearing" or "cash_market_close" => "a time such as \"16:35\"",
        "id" or "name" or "currency" or "isin" or "root" or "zone" or "day" => "text in quotes",
        "cycle" or "holidays" => "a list in [ ]",
        "cycle_may_overlap" => "true or false",
        "size" or "price_step" or "outright" or "spread" or "trade" or "roll_over" or "open_position" or "percent"
            or "reduced_percent" => "a number, with a point before any decimals",
        _ => "of the kind that 'medip futures contract BCP' shows: a whole number, or a group of keys in { }",
    };

    [GeneratedRegex("missing required properties[^']*('.*')")]
    private static partial Regex MissingKeys();

    // The stock converter would read "monday, thursday" as flags, and make a Friday of them.
    private sealed class OneName<T> : JsonConverter<T>
        where T : struct, Enum
    {
        public static string Choices => string.Join(" or ", Enum.GetValues<T>().Select(NameOf));

        public override T Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options)
        {
            var name = reader.TokenType == JsonTokenType.String ? reader.GetString() : null;
            return Enum.GetValues<T>().Where(value => NameOf(value).Equals(name, StringComparison.OrdinalIgnoreCase))
                .ToList() is [var one]
                ? one
                : throw new JsonException();
        }

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            writer.WriteStringValue(NameOf(value));

        private static string NameOf(T value) => JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString());
    }
}
