using System.Globalization;
using System.Text.RegularExpressions;
using Google.Protobuf.WellKnownTypes;
using Medip.Engine;
using Medip.Primitives;

namespace Medip.Server;

/// <summary>Reads and writes the API's plain fields. A bad one throws a <see cref="RejectedException"/> that names it.</summary>
internal static partial class Fields
{
    private static readonly DateOnly FirstDate = new(1900, 1, 1);
    private static readonly DateOnly LastDate = new(2200, 12, 31);

    public static Rejection Missing(string field) => new(Reason.MissingField, $"The field '{field}' must be set.");

    public static string Required(string field, string text) =>
        text.Length > 0 ? text : throw new RejectedException(Missing(field));

    public static T Required<T>(string field, T? message)
        where T : class => message ?? throw new RejectedException(Missing(field));

    public static long Required(string field, long number) => number != 0 ? number : throw new RejectedException(Missing(field));

    public static string? Optional(string text) => text.Length > 0 ? text : null;

    /// <summary>
    /// What a person wrote. It is checked here as well as by the engine, to keep a flood of text out of the journal.
    /// </summary>
    public static string Prose(string field, string text) =>
        Text.Problem(field, Required(field, text), Text.MessageLength) is { } problem
            ? throw new RejectedException(Reason.InvalidValue, problem)
            : text;

    public static string OptionalProse(string field, string text) => text.Length == 0 ? text : Prose(field, text);

    public static string? OptionalCode(string text) => text.Length > 0 && Participant.CodeProblem(text) is { } problem
        ? throw new RejectedException(Reason.UnknownParticipant, problem)
        : Optional(text);

    public static DateOnly Date(string field, string text) =>
        DateOnly.TryParseExact(
            Required(field, text), "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
        && date >= FirstDate && date <= LastDate
            ? date
            : throw new RejectedException(
                Reason.InvalidValue, $"The {field} must be a date such as 2027-04-15, from 1900 to 2200.");

    public static DateOnly? OptionalDate(string field, string text) => text.Length == 0 ? null : Date(field, text);

    /// <summary>A period whose missing ends are today, or the other end if today would make it run backwards.</summary>
    public static (DateOnly From, DateOnly To) Period(string from, string to, DateOnly today)
    {
        var (first, last) = (OptionalDate("from_date", from), OptionalDate("to_date", to));
        return first > last
            ? throw new RejectedException(Reason.InvalidValue, "The from_date must not be after the to_date.")
            : (first ?? (last < today ? last.Value : today), last ?? (first > today ? first.Value : today));
    }

    public static TimeOnly TimeOfDay(string field, string text) =>
        TimeOnly.TryParseExact(
            Required(field, text), ["H:mm", "H:mm:ss"], CultureInfo.InvariantCulture, DateTimeStyles.None, out var time)
            ? time
            : throw new RejectedException(Reason.InvalidValue, $"The {field} must be a time of day such as 09:30.");

    public static Instant Moment(string field, Timestamp? time) =>
        Required(field, time) is { Seconds: >= 0 and < 7_000_000_000, Nanos: >= 0 and < 1_000_000_000 } valid
            ? Instant.From(valid.ToDateTimeOffset())
            : throw new RejectedException(Reason.OutOfRange, $"The {field} must be a time from 1970 to 2190.");

    public static decimal Decimal(string field, string text) => DecimalText().IsMatch(Required(field, text))
        ? decimal.Parse(text, CultureInfo.InvariantCulture)
        : throw new RejectedException(
            Reason.InvalidValue, $"The {field} must be decimal text such as 4.125, of up to 15 digits and 10 decimals.");

    public static decimal? OptionalDecimal(string field, string text) => text.Length == 0 ? null : Decimal(field, text);

    /// <summary>For enums whose members have the same numbers on both sides, and for which zero is "unspecified".</summary>
    public static T Choice<T>(string field, System.Enum value)
        where T : struct, System.Enum
    {
        var number = Convert.ToInt32(value, CultureInfo.InvariantCulture);
        var choice = (T)System.Enum.ToObject(typeof(T), number);
        return number == 0 ? throw new RejectedException(Missing(field))
            : System.Enum.IsDefined(value.GetType(), value) && System.Enum.IsDefined(choice) ? choice
            : throw new RejectedException(Reason.InvalidValue, $"The {field} has a value that this venue does not know.");
    }

    public static Timestamp ToWire(this Instant time) => Timestamp.FromDateTimeOffset(time.Utc);

    public static string ToWire(this DateOnly date) => date.ToString("O", CultureInfo.InvariantCulture);

    public static string ToWire(this DateOnly? date) => date?.ToWire() ?? "";

    public static string ToWire(this decimal value) => value.ToString(CultureInfo.InvariantCulture);

    public static V1.RejectionReason ToWireReason(this Rejection? rejection) =>
        (V1.RejectionReason)(rejection?.Reason ?? Reason.None);

    [GeneratedRegex(@"\A-?[0-9]{1,15}(\.[0-9]{1,10})?\z")]
    private static partial Regex DecimalText();
}
