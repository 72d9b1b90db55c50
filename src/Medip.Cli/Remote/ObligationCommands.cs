using System.CommandLine;
using Medip.Files;
using Medip.V1;
using static Medip.Cli.Inputs;

namespace Medip.Cli;

/// <summary>Who must quote what: today's standing, assignments, waivers and holidays.</summary>
internal static class ObligationCommands
{
    private static readonly Func<IEnumerable<Obligation>, Report> Standing = rows => Report.Of(rows)
        .Text("participant", row => row.Participant)
        .Text("isin", row => row.Isin)
        .Figure("required_seconds", row => row.RequiredSeconds)
        .Figure("quoted_seconds", row => row.QuotedSeconds)
        .Figure("needed_seconds", row => row.NeededSeconds)
        .Figure("left_seconds", row => row.LeftSeconds)
        .Flag("met", row => row.Met)
        .Flag("attainable", row => row.Attainable)
        .Text("counting", row => row.Counting.Word())
        .Build();

    private static readonly Func<IEnumerable<Assignment>, Report> Assignments = rows => Report.Of(rows)
        .Text("isin", row => row.Isin)
        .Text("participant", row => row.Participant)
        .Text("from", row => row.FromDate)
        .Text("until", row => row.UntilDate)
        .Text("source", row => row.Source.Word())
        .Build();

    private static readonly Func<IEnumerable<Waiver>, Report> Waivers = rows => Report.Of(rows)
        .Figure("waiver", row => row.WaiverId)
        .Text("participant", row => row.Participant)
        .Text("isin", row => row.Isin)
        .Text("from", row => row.FromDate)
        .Text("until", row => row.UntilDate)
        .Text("granted_by", row => row.GrantedBy)
        .Text("reason", row => row.Reason)
        .Build();

    private static readonly Func<IEnumerable<Holiday>, Report> Holidays = rows => Report.Of(rows)
        .Text("country", row => row.Country)
        .Text("date", row => row.Date)
        .Text("name", row => row.Name)
        .Build();

    public static Command Build() => new("obligations", "See and set who must quote what.")
    {
        Standing.Showing("show", "Show the time achieved and still needed today.", [Only], async call =>
            (await call.Venue.Query.ListObligationsAsync(new() { Participant = call.Upper(Only) }, call.Options)).Obligations),
        Assignments.Showing("assignments", "List the liquid instruments assigned, and those announced.", [Only], async call =>
            (await call.Venue.Obligations.ListAssignmentsAsync(new() { Participant = call.Upper(Only) }, call.Options))
                .Assignments),
        Assign(),
        Waivers.Showing("waivers", "List the waivers in force or to come.", [Only], async call =>
            (await call.Venue.Obligations.ListWaiversAsync(new() { Participant = call.Upper(Only) }, call.Options)).Waivers),
        Waive(),
        RevokeWaiver(),
        Holiday(),
    };

    private static Command Assign()
    {
        var makers =
            new Argument<string[]>("MAKERS") { Description = "All that are to have it", Arity = ArgumentArity.OneOrMore };
        return Assignments.Showing("assign", "Override the rotation for an instrument.", [Isin, makers, Earliest], async call =>
        {
            var request = new AssignMakersRequest { Isin = call.Upper(Isin), FromDate = call[Earliest] };
            request.Makers.Add(call.Parsed.GetRequiredValue(makers).Select(code => code.ToUpperInvariant()));
            return (await call.Venue.Obligations.AssignMakersAsync(request, call.Options)).Assignments;
        });
    }

    private static Command Waive()
    {
        var isin = Arguments.Option("--isin", "ISIN", "Only this instrument [default: all]");
        var from = Arguments.Option("--from", "DATE", "The first day, as YYYY-MM-DD [default: today]");
        var until = Arguments.Option("--until", "DATE", "The last day", required: true);
        return Waivers.Showing("waive", "Free a maker from quoting for a time.", [Code, isin, from, until, Reason], async call =>
        {
            var request = new GrantWaiverRequest
            {
                Participant = call.Upper(Code),
                Isin = call.Upper(isin),
                FromDate = call[from],
                UntilDate = call[until],
                Reason = call[Reason],
            };
            return [(await call.Venue.Obligations.GrantWaiverAsync(request, call.Options)).Waiver];
        });
    }

    private static Command RevokeWaiver()
    {
        var number = new Argument<int>("WAIVER") { Description = "Its number" };
        return RemoteCommand.Build("revoke-waiver", "End a waiver after today.", [number], async call =>
        {
            await call.Venue.Obligations.RevokeWaiverAsync(new() { WaiverId = call.Parsed.GetValue(number) }, call.Options);
            call.Say("The waiver is revoked.");
        });
    }

    private static Command Holiday()
    {
        var only = Arguments.Option("--country", "COUNTRY", "Only this country's");
        var country = Arguments.Argument("COUNTRY", "A two-letter code, such as PT");
        var date = Arguments.Argument("DATE", "As YYYY-MM-DD");
        var name = Arguments.Argument("NAME", "What the day is called");
        return new("holidays", "National holidays, on which a country's makers need not quote.")
        {
            Holidays.Showing("list", "List the holidays.", [only], async call =>
                (await call.Venue.Obligations.ListHolidaysAsync(new() { Country = call.Upper(only) }, call.Options)).Holidays),
            Holidays.Showing("add", "Add a holiday.", [country, date, name], async call =>
            {
                var holiday = new Holiday { Country = call.Upper(country), Date = call[date], Name = call[name] };
                await call.Venue.Obligations.AddHolidaysAsync(new() { Holidays = { holiday } }, call.Options);
                return [holiday];
            }),
            RemoteCommand.Build("remove", "Remove a holiday whose day has not begun.", [country, date], async call =>
            {
                await call.Venue.Obligations.RemoveHolidayAsync(
                    new() { Country = call.Upper(country), Date = call[date] }, call.Options);
                call.Say("The holiday is removed.");
            }),
        };
    }
}
