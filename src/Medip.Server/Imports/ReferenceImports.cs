using System.Collections.Immutable;
using System.Text.Json.Nodes;
using Medip.Engine;
using Medip.Files;
using Medip.Primitives;

namespace Medip.Server.Imports;

/// <summary>Checks a file of reference data against the venue as it stands, and works out what it would change.</summary>
internal sealed class ReferenceImports(Venue venue, Caller? by, InputFile file)
{
    public async Task<ImportPlan> Instruments()
    {
        var rows = InstrumentFile.Read(file);
        var errors = await Check(rows, (market, instruments) => market.Listings.Check(instruments));
        var changes = from row in rows
                      let old = venue.View.Find(row.Value.Isin)?.Instrument
                      select Change(
                          row.Value.Isin, old is null ? null : old with { Terms = old.Terms with { Fixings = null } }, row.Value,
                          "isin");
        return new(new AddInstruments(Values(rows)), [.. changes.OfType<string>()], errors);
    }

    public async Task<ImportPlan> Participants()
    {
        var rows = ParticipantFile.Read(file);
        var errors = await Check(rows, (market, participants) => market.Members.Check(participants));
        var known = venue.View.Participants.ToDictionary(participant => participant.Code);
        var changes = rows.Select(row => Change(row.Value.Code, known.GetValueOrDefault(row.Value.Code), row.Value, "code"));
        return new(new AddParticipants(Values(rows)), [.. changes.OfType<string>()], errors);
    }

    public async Task<ImportPlan> Holidays()
    {
        var rows = HolidayFile.Read(file);
        var (rejection, all) = await venue.Ask(
            by, state => (state.Market.Holidays.Check(Values(rows)), state.Market.Holidays.All));
        var known = all.ToDictionary(holiday => (holiday.Country, holiday.Date));
        var changes = Values(rows).Select(holiday => Change(
            $"the holiday of {holiday.Country} on {holiday.Date:O}",
            known.GetValueOrDefault((holiday.Country, holiday.Date)),
            holiday, "country", "date"));
        return new(new SetHolidays(Values(rows)), [.. changes.OfType<string>()], OfFile(rejection));
    }

    public async Task<ImportPlan> Fixings()
    {
        var rows = FixingFile.Read(file);
        var errors = await Check(rows, (market, fixings) => fixings.Length == 1 ? SetFixings.Check(market, fixings[0]) : null);
        var changes = Values(rows).Select(fixing => Change(
            $"the fixing of {fixing.Isin} from {fixing.PeriodStart:O}",
            venue.View.Find(fixing.Isin)?.Instrument.Terms.Fixings?.TryGetValue(fixing.PeriodStart, out var rate) == true
                ? fixing with { Rate = rate }
                : null,
            fixing, "isin", "period_start"));
        return new(new SetFixings(Values(rows)), [.. changes.OfType<string>()], errors);
    }

    public async Task<ImportPlan> Rulebook(DateOnly? effective, bool waiveNotice)
    {
        var settings = RulebookFile.Read(file).ToImmutableSortedDictionary(row => row.Value.Name, row => row.Value.Value);
        var change = new ChangeRulebook(settings, effective, waiveNotice);
        var (rejection, rules) = await venue.Ask(by, state => (state.Market.RuleChanges.Check(change), state.Market.Rules));
        var when = effective is null ? "at once" : $"from {effective:O}";
        var changes = settings.Select(setting =>
            $"Set {setting.Key} to {setting.Value} {when}; it was {Setting.Named(setting.Key)!.ValueIn(rules)}.");
        return new(change, [.. changes], OfFile(rejection));
    }

    private static ImmutableArray<T> Values<T>(IReadOnlyList<Numbered<T>> rows) => [.. rows.Select(row => row.Value)];

    /// <param name="key">The fields that <paramref name="what"/> already gives.</param>
    private static string? Change(string what, object? before, object after, params string[] key)
    {
        if (before is null)
        {
            // Every value as it was read, so that a dry run can be checked against the file.
            var values = from field in Flatten(after)
                         let text = Text(field.Value)
                         where text.Length > 0 && !key.Contains(field.Key)
                         select $"{field.Key} {text}";
            return $"Add {what}: {string.Join("; ", values)}.";
        }

        var (old, now) = (Flatten(before), Flatten(after));
        var differences = old.Keys.Union(now.Keys)
            .Where(field => !JsonNode.DeepEquals(old.GetValueOrDefault(field), now.GetValueOrDefault(field)))
            .Select(field => $"{field} from {Show(old.GetValueOrDefault(field))} to {Show(now.GetValueOrDefault(field))}")
            .ToList();
        return differences.Count == 0 ? null : $"Change {what}: {string.Join("; ", differences)}.";

        static string Text(JsonNode? value) => value is JsonArray items ? string.Join(' ', items) : value?.ToString() ?? "";

        static string Show(JsonNode? value) => Text(value) is { Length: > 0 } text ? text : "none";
    }

    private static Dictionary<string, JsonNode?> Flatten(object value) => JsonNode.Parse(VenueState.Json.Write(value))!.AsObject()
        .SelectMany(field => field.Value as JsonObject as IEnumerable<KeyValuePair<string, JsonNode?>> ?? [field]).ToDictionary();

    private List<FileError> OfFile(Rejection? rejection) =>
        rejection is null ? [] : [new(file.Name, null, null, rejection.Message)];

    // Row by row, so that each fault has its line, and then as a whole.
    private Task<List<FileError>> Check<T>(IReadOnlyList<Numbered<T>> rows, Func<Market, ImmutableArray<T>, Rejection?> check) =>
        venue.Ask(by, state =>
        {
            List<FileError> errors =
            [
                .. from row in rows
                   let rejection = check(state.Market, [row.Value])
                   where rejection is not null
                   select new FileError(file.Name, row.Line, null, rejection.Message),
            ];
            return errors.Count > 0 ? errors : OfFile(check(state.Market, Values(rows)));
        });
}
