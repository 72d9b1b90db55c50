using Medip.Bonds;
using Medip.Engine;
using Medip.Primitives;

namespace Medip.Server;

/// <summary>Converts instruments, participants, keys and the day to and from the API's messages.</summary>
internal static class Directories
{
    public static Instrument FromWire(this V1.Instrument wire) => new(
        Fields.Required("isin", wire.Isin),
        wire.Description,
        Fields.Choice<InstrumentClass>("instrument_class", wire.InstrumentClass),
        new BondTerms(Fields.Choice<InstrumentType>("type", wire.Type), Fields.Date("maturity", wire.Maturity))
        {
            Coupon = Fields.OptionalDecimal("coupon", wire.Coupon),
            IssueDate = Fields.OptionalDate("issue_date", wire.IssueDate),
            FirstCoupon = Fields.OptionalDate("first_coupon", wire.FirstCoupon),
            DayCount = wire.DayCount == V1.DayCount.Unspecified ? null : Fields.Choice<DayCount>("day_count", wire.DayCount),
        })
    {
        MaxSpread = Fields.OptionalDecimal("max_spread", wire.MaxSpread),
        MinQuoteQuantity = wire.MinQuoteQuantity == 0 ? null : wire.MinQuoteQuantity,
        Makers = [.. wire.Makers],
    };

    public static V1.Listing ToWire(this ListedInstrument listed, Caller reader, Rulebook rules)
    {
        var (instrument, bond, terms) = (listed.Instrument, listed.Instrument.Terms, listed.Terms);
        return new()
        {
            Instrument = new()
            {
                Isin = instrument.Isin,
                Description = instrument.Description,
                Type = (V1.InstrumentType)bond.Type,
                InstrumentClass = (V1.InstrumentClass)instrument.Class,
                Coupon = bond.Coupon?.ToWire() ?? "",
                Maturity = bond.Maturity.ToWire(),
                IssueDate = bond.IssueDate?.ToWire() ?? "",
                FirstCoupon = bond.FirstCoupon?.ToWire() ?? "",
                DayCount = (V1.DayCount)(bond.DayCount ?? 0),
                MaxSpread = instrument.MaxSpread?.ToWire() ?? "",
                MinQuoteQuantity = instrument.MinQuoteQuantity ?? 0,

                // No maker may learn another's assignment (Art. 17.2).
                Makers = { reader.Is(KeyRoles.Overseers) ? listed.Makers : [] },
            },
            Segment = (V1.Segment)instrument.Segment,
            Stopped = terms.Stopped.ToWireReason(),
            PriceStep = (instrument.Segment == Segment.BT ? rules.YieldStep : rules.PriceStep).ToWire(),
            QuantityStep = rules.QuantityStep,
            MinimumQuantity = terms.Minimum.Euros,
            SettlementDate = terms.SettlementDate.ToWire(),
            ObligationSpread = terms.Requirement.Exists ? terms.Requirement.MaxTicks.ToWire() : "",
            ObligationQuantity = terms.Requirement.MinSize.Euros,
            Status = (V1.ListingStatus)listed.Status,
            StatusDate = (listed.Standing.Excluded ?? listed.Standing.Suspended).ToWire(),
            ObligedFromDate = listed.Standing.ObligedFrom.ToWire(),
            NextClass = (V1.InstrumentClass)(listed.Standing.ClassChange?.Class ?? 0),
            NextClassDate = (listed.Standing.ClassChange?.From).ToWire(),
        };
    }

    public static Participant FromWire(this V1.Participant wire) => new(
        Fields.Required("code", wire.Code),
        wire.Name,
        RoleFrom("ot_role", wire.OtRole),
        RoleFrom("bt_role", wire.BtRole),
        wire.Country,
        wire.Bic,
        Fields.Choice<Depository>("depository", wire.Depository),
        wire.Account);

    public static V1.Participant ToWire(this Participant participant, Caller reader) => new()
    {
        Code = participant.Code,
        Name = participant.Name,
        OtRole = participant.OtRole.ToWire(),
        BtRole = participant.BtRole.ToWire(),
        Country = participant.Country,
        Bic = participant.Bic,
        Depository = (V1.Depository)participant.Depository,
        Account = reader.Is(KeyRoles.Overseers) || reader.Key.Participant == participant.Code ? participant.Account : "",
    };

    public static Role RoleFrom(string field, V1.Role role) =>
        role == V1.Role.None ? Role.None : Fields.Choice<Role>(field, role);

    public static V1.Role ToWire(this Role role) => role == Role.None ? V1.Role.None : (V1.Role)role;

    public static KeyRoles FromWire(this V1.KeyRole role) =>
        Enum.Parse<KeyRoles>(Fields.Choice<V1.KeyRole>("role", role).ToString());

    public static V1.Key ToWire(this Key key) => new()
    {
        KeyId = key.Id,
        Role = Enum.Parse<V1.KeyRole>(key.Role.ToString()),
        Participant = key.Participant ?? "",
        Name = key.Name,
        Issued = key.Issued.ToWire(),
        Revoked = key.Revoked?.ToWire(),
    };

    public static HaltScope FromWire(this V1.HaltScope? wire) => wire switch
    {
        { Isin.Length: > 0 } => new(Isin: wire.Isin),
        { HasSegment: true } => new(Segment: Fields.Choice<Segment>("segment", wire.Segment)),
        { Market: true } => new(),
        _ => throw new RejectedException(Reason.MissingField, "The scope must be an instrument, a segment or the whole market."),
    };

    public static V1.MarketStatus Status(this VenueView view, Caller reader, Instant now) => new()
    {
        Time = now.ToWire(),
        Date = view.Date.ToWire(),
        Phase = (V1.Phase)view.Phase,
        NextChange = view.NextChange?.ToWire(),
        Held = view.IsHeld,
        TradingDay = view.IsTradingDay,
        Halts =
        {
            from halt in view.Halts
            let segment = halt.Isin is null ? halt.Segment : view.Find(halt.Isin)!.Instrument.Segment
            where segment is null || reader.Sees(segment.Value)
            select halt.Isin is not null ? new V1.HaltScope { Isin = halt.Isin }
                : segment is not null ? new V1.HaltScope { Segment = (V1.Segment)segment }
                : new V1.HaltScope { Market = true },
        },
    };
}
