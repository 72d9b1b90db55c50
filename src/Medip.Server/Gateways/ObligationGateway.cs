using Grpc.Core;
using Medip.Engine;

namespace Medip.Server;

[Allow(KeyRoles.Operator)]
internal sealed class ObligationGateway(Venue venue) : V1.ObligationService.ObligationServiceBase
{
    [Allow(KeyRoles.AllButIssuer)]
    public override async Task<V1.ListAssignmentsResponse> ListAssignments(
        V1.ListAssignmentsRequest request, ServerCallContext context)
    {
        // No maker may learn another's assignment (Art. 17.2).
        var code = venue.View.Subject(context.Caller(), request.Participant);
        var all = await venue.Ask(context.Caller(), state => state.Market.Obligations.Assignments.All);
        var rows = all.SelectMany(instrument => ToWire(instrument.Key, instrument.Value));
        return new() { Assignments = { rows.Where(row => code is null || row.Participant == code) } };
    }

    public override async Task<V1.AssignMakersResponse> AssignMakers(V1.AssignMakersRequest request, ServerCallContext context)
    {
        var (isin, from) = (Fields.Required("isin", request.Isin), Fields.OptionalDate("from_date", request.FromDate));
        await venue.Execute(context.Caller(), new AssignMakers(isin, [.. request.Makers], from));
        var assignments = await venue.Ask(context.Caller(), state => state.Market.Obligations.Assignments.Of(isin));
        return new() { Assignments = { ToWire(isin, assignments) } };
    }

    [Allow(KeyRoles.AllButIssuer)]
    public override async Task<V1.ListWaiversResponse> ListWaivers(V1.ListWaiversRequest request, ServerCallContext context)
    {
        var code = venue.View.Subject(context.Caller(), request.Participant);
        var all = await venue.Ask(context.Caller(), state => state.Market.Obligations.Waivers.All);
        return new() { Waivers = { all.Where(waiver => code is null || waiver.Participant == code).Select(ToWire) } };
    }

    public override async Task<V1.GrantWaiverResponse> GrantWaiver(V1.GrantWaiverRequest request, ServerCallContext context)
    {
        var from = Fields.OptionalDate("from_date", request.FromDate) ?? venue.Today;
        var grant = new GrantWaiver(
            Fields.Required("participant", request.Participant),
            Fields.Optional(request.Isin),
            new(from, Fields.Date("until_date", request.UntilDate)),
            Fields.Prose("reason", request.Reason));
        var facts = await venue.Execute(context.Caller(), grant);
        return new() { Waiver = ToWire(facts.OfType<WaiverGranted>().Single().Waiver) };
    }

    public override async Task<V1.RevokeWaiverResponse> RevokeWaiver(V1.RevokeWaiverRequest request, ServerCallContext context)
    {
        await venue.Execute(context.Caller(), new RevokeWaiver(request.WaiverId));
        return new();
    }

    [Allow(KeyRoles.AnyKey)]
    public override async Task<V1.ListHolidaysResponse> ListHolidays(V1.ListHolidaysRequest request, ServerCallContext context)
    {
        var holidays =
            from holiday in await venue.Ask(context.Caller(), state => state.Market.Holidays.All)
            where request.Country.Length == 0 || holiday.Country == request.Country
            select new V1.Holiday { Country = holiday.Country, Date = holiday.Date.ToWire(), Name = holiday.Name };
        return new() { Holidays = { holidays } };
    }

    public override async Task<V1.AddHolidaysResponse> AddHolidays(V1.AddHolidaysRequest request, ServerCallContext context)
    {
        var holidays = request.Holidays.Select(day => new Holiday(day.Country, Fields.Date("date", day.Date), day.Name));
        await venue.Execute(context.Caller(), new SetHolidays([.. holidays]));
        return new();
    }

    public override async Task<V1.RemoveHolidayResponse> RemoveHoliday(V1.RemoveHolidayRequest request, ServerCallContext context)
    {
        var command = new RemoveHoliday(Fields.Required("country", request.Country), Fields.Date("date", request.Date));
        await venue.Execute(context.Caller(), command);
        return new();
    }

    private static IEnumerable<V1.Assignment> ToWire(string isin, IReadOnlyList<Assignment> assignments) =>
        assignments.SelectMany((assignment, place) => assignment.Makers.Select(maker => new V1.Assignment
        {
            Isin = isin,
            Participant = maker,
            FromDate = assignment.From.ToWire(),
            UntilDate = (assignments.ElementAtOrDefault(place + 1)?.From.AddDays(-1)).ToWire(),
            Source = (V1.AssignmentSource)assignment.Source,
        }));

    private static V1.Waiver ToWire(Waiver waiver) => new()
    {
        WaiverId = waiver.Id,
        Participant = waiver.Participant,
        Isin = waiver.Isin ?? "",
        FromDate = waiver.Period.From.ToWire(),
        UntilDate = waiver.Period.Until.ToWire(),
        Reason = waiver.Why,
        GrantedBy = waiver.By,
    };
}
