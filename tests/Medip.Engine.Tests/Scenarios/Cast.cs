using System.Collections.Immutable;
using Medip.Bonds;

namespace Medip.Engine.Tests;

/// <summary>The participants and instruments that a <see cref="Scenario"/> starts with, and ways to make more.</summary>
internal static class Cast
{
    /// <summary>A benchmark in bucket C: 5m to propose, and 30 ticks and 10m to count.</summary>
    public const string Bond = "PTOTE3OE0025";

    /// <summary>A liquid bond in bucket A, assigned to MM1 and MM2: 2.5m to propose, and 5 ticks and 5m to count.</summary>
    public const string LiquidBond = "PTOTEVOE0018";

    /// <summary>A bond that nobody must quote: 2.5m to propose.</summary>
    public const string OtherBond = "PTOTE4OE0008";

    /// <summary>A benchmark bill: 10m to propose, and 4 basis points and 10m to count.</summary>
    public static readonly string Bill = IsinOf(0);

    public static ImmutableArray<Instrument> Instruments =>
    [
        NewBond(Bond, InstrumentClass.Benchmark, new(2035, 6, 15)),
        NewBond(LiquidBond, InstrumentClass.Liquid, new(2028, 10, 17)) with { Makers = ["MM1", "MM2"] },
        NewBond(OtherBond, InstrumentClass.Other, new(2042, 4, 11)),
        NewBill(Bill, InstrumentClass.Benchmark, new(2027, 7, 16)),
    ];

    /// <summary>Makers MM1 to MM5 and dealers D1 and D2 in both segments, adherent AD1, and two makers of one segment.</summary>
    public static ImmutableArray<Participant> Participants =>
    [
        .. Enumerable.Range(1, 5).Select(number => NewParticipant($"MM{number}", Role.Maker)),
        NewParticipant("D1", Role.Dealer),
        NewParticipant("D2", Role.Dealer),
        NewParticipant("AD1", Role.Adherent),
        NewParticipant("OTONLY", Role.Maker) with { BtRole = Role.None },
        NewParticipant("BTONLY", Role.Maker) with { OtRole = Role.None },
    ];

    public static Participant NewParticipant(string code, Role role) =>
        new(code, $"Bank {code}", role, role, "PT", "TSTAPT20", Depository.Euroclear, "90001");

    public static Instrument NewBond(string isin, InstrumentClass kind, DateOnly maturity) =>
        new(isin, $"OT 3% {maturity:O}", kind, new(InstrumentType.OT, maturity) { Coupon = 3 });

    public static Instrument NewBill(string isin, InstrumentClass kind, DateOnly maturity) =>
        new(isin, $"BT {maturity:O}", kind, new(InstrumentType.BT, maturity));

    /// <summary>A valid ISIN for each number. Number 0 is <see cref="Bill"/>.</summary>
    public static string IsinOf(int number) =>
        Enumerable.Range(0, 10).Select(check => $"PTTST{number:D6}{check}").Single(isin => Isin.Problem(isin) is null);
}
