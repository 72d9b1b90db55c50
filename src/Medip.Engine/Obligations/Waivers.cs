using System.Collections.Immutable;
using Medip.Primitives;

namespace Medip.Engine;

/// <param name="Isin">With none, every instrument.</param>
[Stored("grant_waiver")]
internal sealed record GrantWaiver(string Participant, string? Isin, Period Period, string Why) : MarketCommand
{
    public override Rejection? ApplyTo(Market market, Actor by) => market.Obligations.Waivers.Grant(this, by);
}

/// <summary>Ends a waiver after today, on which its maker may already have relied.</summary>
[Stored("revoke_waiver")]
internal sealed record RevokeWaiver(int Id) : MarketCommand
{
    public override Rejection? ApplyTo(Market market, Actor by) => market.Obligations.Waivers.Revoke(Id);
}

internal sealed record Waiver(int Id, string Participant, string? Isin, Period Period, string Why, string By);

[Stored("waiver_granted")]
internal sealed record WaiverGranted(Waiver Waiver) : Fact;

/// <summary>The operator's temporary releases from quoting (Art. 12.2). One that has run out is forgotten.</summary>
internal sealed class Waivers(Market market)
{
    private const int Capacity = 10_000;

    public int LastId { get; set; }

    public ImmutableArray<Waiver> All { get; set; } = [];

    public Rejection? Grant(GrantWaiver grant, Actor by)
    {
        if (Check(grant) is { } rejection)
        {
            return rejection;
        }

        var waiver = new Waiver(++LastId, grant.Participant, grant.Isin, grant.Period, grant.Why, by.Name);
        All = All.Add(waiver);
        market.Record(new WaiverGranted(waiver));
        Tell(waiver, $"{waiver.Participant} need not quote {waiver.Isin ?? "any instrument"} {waiver.Period}. {waiver.Why}");
        market.Refresh();
        return null;
    }

    public Rejection? Revoke(int id)
    {
        if (All.FirstOrDefault(waiver => waiver.Id == id) is not { } waiver)
        {
            return new(Reason.NotFound, $"No waiver {id} is in force or to come.");
        }

        var today = market.Day.Date;
        All = waiver.Period.From > today
            ? All.Remove(waiver)
            : All.Replace(waiver, waiver with { Period = waiver.Period with { Until = today } });
        Tell(waiver, $"Waiver {id} of {waiver.Participant} is revoked, and covers no day after {today:O}.");
        return null;
    }

    public void StartDay() => All = All.RemoveAll(waiver => waiver.Period.Until < market.Day.Date);

    private Rejection? Check(GrantWaiver grant)
    {
        var (day, maker) = (market.Day, market.Members.Find(grant.Participant));
        var earliest = day.IsTradingDay && day.Phase == Phase.Closed && day.TradingTimeLeft == TimeSpan.Zero
            ? day.Date.AddDays(1)
            : day.Date;
        return maker is null ? Membership.Unknown
            : grant.Isin is { } isin && market.Listings.Find(isin) is null ? Listings.Unknown
            : (grant.Period.Problem() ?? Text.Problem("reason", grant.Why, Text.MessageLength)) is { } problem
                ? new(Reason.InvalidValue, problem)
            : !maker.Participant.IsMaker ? new(Reason.InvalidValue, $"{maker.Code} is not a maker, so it has nothing to quote.")
            : grant.Period.From < earliest
                ? new(
                    Reason.TooLate, $"The results of a day are final at its close. A waiver can start on {earliest:O} or later.")
            : All.Length >= Capacity ? new(Reason.LimitReached, $"The venue holds at most {Capacity} waivers.")
            : null;
    }

    private void Tell(Waiver waiver, string text) =>
        market.Record(new Notice([waiver.Participant, Actor.Operators], "waiver", text) { Isin = waiver.Isin });
}
