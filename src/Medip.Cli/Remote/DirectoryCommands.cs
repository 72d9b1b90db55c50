using System.CommandLine;
using Medip.Files;
using Medip.V1;
using static Medip.Cli.Inputs;

namespace Medip.Cli;

/// <summary>The directories of instruments and participants (Art. 27).</summary>
internal static class DirectoryCommands
{
    public static Command Instruments() => new("instruments", "See and add instruments.")
    {
        RemoteCommand.Build("list", "List the instruments of your segments, with today's terms.", [], async call =>
            call.Show(Report.Of((await call.Venue.Query.ListInstrumentsAsync(new(), call.Options)).Listings)
                .Text("isin", row => row.Instrument.Isin)
                .Text("description", row => row.Instrument.Description)
                .Text("type", row => row.Instrument.Type.Word()?.ToUpperInvariant())
                .Text("class", row => row.Instrument.InstrumentClass.Word())
                .Figure("coupon", row => row.Instrument.Coupon)
                .Text("maturity", row => row.Instrument.Maturity)
                .Text("status", row => row.Status.Word())
                .Text("settlement_date", row => row.SettlementDate)
                .Figure("price_step", row => row.PriceStep)
                .Figure("minimum_quantity", row => row.MinimumQuantity)
                .Figure("obligation_spread", row => row.ObligationSpread)
                .Figure("obligation_quantity", row => row.ObligationQuantity == 0 ? null : row.ObligationQuantity)
                .Build())),
        AddInstrument(),
    };

    public static Command Participants() => new("participants", "See and add participants.")
    {
        RemoteCommand.Build("list", "List the participants.", [], async call =>
            call.Show(Report.Of((await call.Venue.Query.ListParticipantsAsync(new(), call.Options)).Participants)
                .Text("code", row => row.Code)
                .Text("name", row => row.Name)
                .Text("ot_role", row => row.OtRole.Word())
                .Text("bt_role", row => row.BtRole.Word())
                .Text("country", row => row.Country)
                .Text("bic", row => row.Bic)
                .Text("csd", row => row.Depository.Word())
                .Text("account", row => row.Account)
                .Text("status", row => row.Status.Word())
                .Build())),
        AddParticipant(),
    };

    private static Command AddInstrument()
    {
        var description = Arguments.Option("--description", "TEXT", "Its name", required: true);
        var type = Arguments.Option("--type", "OT|OTRV|BT", "The kind of security", required: true);
        var kind = Arguments.Option("--class", "benchmark|liquid|other", "What makers owe it", required: true);
        var maturity = Arguments.Option("--maturity", "DATE", "When it is repaid, as YYYY-MM-DD", required: true);
        var coupon = Arguments.Option("--coupon", "PER_CENT", "An OT's coupon");
        var dayCount = Arguments.Option("--day-count", "actual360|thirty360", "An OTRV's day count");
        var issued = Arguments.Option("--issue-date", "DATE", "When interest starts [default: every period is regular]");
        var firstCoupon = Arguments.Option("--first-coupon", "DATE", "[default: the first regular date after issue]");
        var spread =
            Arguments.Option("--max-spread", "TICKS", "Its own widest spread; basis points for a bill [default: the rulebook's]");
        var size = Arguments.Option(
            "--min-quote-quantity", "QUANTITY", "Its own smallest size for the obligation [default: the rulebook's]");
        var maker =
            new Option<string[]>("--maker") { Description = "A maker assigned to it; may be repeated", HelpName = "CODE" };
        Symbol[] symbols = [Isin, description, type, kind, maturity, coupon, dayCount, issued, firstCoupon, spread, size, maker];
        return RemoteCommand.Build("add", "List an instrument, or replace all its details (operator).", symbols, async call =>
        {
            var instrument = new Instrument
            {
                Isin = call.Upper(Isin),
                Description = call[description],
                Type = call.Choice<InstrumentType>(type),
                InstrumentClass = call.Choice<InstrumentClass>(kind),
                Maturity = call[maturity],
                Coupon = call[coupon],
                DayCount = call.Choice<DayCount>(dayCount),
                IssueDate = call[issued],
                FirstCoupon = call[firstCoupon],
                MaxSpread = call[spread],
                MinQuoteQuantity = call.Quantity(size)?.Euros ?? 0,
                Makers = { (call.Parsed.GetValue(maker) ?? []).Select(code => code.ToUpperInvariant()) },
            };
            await call.Venue.Admin.AddInstrumentsAsync(new() { Instruments = { instrument } }, call.Options);
            call.Say($"{instrument.Isin} is listed.");
        });
    }

    private static Command AddParticipant()
    {
        var name = Arguments.Option("--name", "TEXT", "Its name", required: true);
        var bonds = Arguments.Option("--ot-role", "maker|dealer|adherent|none", "In the OT and OTRV segment [default: none]");
        var bills = Arguments.Option("--bt-role", "maker|dealer|adherent|none", "In the BT segment [default: none]");
        var country = Arguments.Option("--country", "COUNTRY", "A two-letter code, such as PT", required: true);
        var bic = Arguments.Option("--bic", "BIC", "Its BIC", required: true);
        var csd = Arguments.Option("--csd", "euroclear|clearstream", "Where it settles", required: true);
        var account = Arguments.Option("--account", "NUMBER", "Its one account there", required: true);
        Symbol[] symbols = [Code, name, bonds, bills, country, bic, csd, account];
        const string Description = "Add a participant that is already admitted, or replace all its details (operator).";
        return RemoteCommand.Build("add", Description, symbols, async call =>
        {
            var participant = new Participant
            {
                Code = call.Upper(Code),
                Name = call[name],
                OtRole = call[bonds].Length == 0 ? Role.None : call.Choice<Role>(bonds),
                BtRole = call[bills].Length == 0 ? Role.None : call.Choice<Role>(bills),
                Country = call.Upper(country),
                Bic = call.Upper(bic),
                Depository = call.Choice<Depository>(csd),
                Account = call[account],
            };
            await call.Venue.Admin.AddParticipantsAsync(new() { Participants = { participant } }, call.Options);
            call.Say($"{participant.Code} is a participant. 'medip keys issue' gives it a key.");
        });
    }
}
