using System.Collections.Immutable;
using Medip.Primitives;

namespace Medip.Engine;

/// <summary>Major failures (Annex O): declared, ended, previewed and confirmed, which cancels all of a preview or none.</summary>
internal sealed class MajorFailures(Market market)
{
    /// <summary>The most trades in one preview, which is one journal record. A larger failure takes several.</summary>
    public const int PreviewCapacity = 2000;

    /// <summary>In the order of their numbers, which start at 1.</summary>
    public ImmutableArray<MajorFailure> All { get; set; } = [];

    public static Rejection Unknown(int id) => new(Reason.NotFound, $"No major failure has the number {id}.");

    public MajorFailure? Find(int id) => id >= 1 && id <= All.Length ? All[id - 1] : null;

    public Rejection? Declare(Actor by, Instant start, Instant? end, string why)
    {
        var rejection = Text.Problem("reason", why, Text.MessageLength) is { } problem ? new(Reason.InvalidValue, problem)
            : All.FirstOrDefault(other => other.End is null) is { } open
                ? new(Reason.OutOfOrder, $"Major failure {open.Id} has not ended. End it before declaring another.")
            : CheckPeriod(start, end ?? market.Now);
        if (rejection is not null)
        {
            return rejection;
        }

        All = All.Add(new(All.Length + 1, start, why, by.Name));
        market.Announce("major_failure", $"Major failure {All.Length} began at {start}. Trades may be cancelled. {why}");
        return end is { } over ? End(All.Length, over) : null;
    }

    public Rejection? End(int id, Instant end)
    {
        if (Find(id) is not { } failure)
        {
            return Unknown(id);
        }

        var rejection = failure.End is { } ended
            ? new(Reason.OutOfOrder, $"Major failure {id} ended at {ended}.")
            : CheckPeriod(failure.Start, end);
        if (rejection is null)
        {
            Put(failure with { End = end });
            market.Announce("major_failure_ended", $"Major failure {id}, which began at {failure.Start}, ended at {end}.");
        }

        return rejection;
    }

    /// <summary>Why a failure's trades cannot be chosen yet.</summary>
    public Rejection? CheckEnded(int id) => Find(id) switch
    {
        null => Unknown(id),
        { End: null } => new(Reason.OutOfOrder, $"Major failure {id} has not ended. End it first, to fix its period (Annex O)."),
        _ => null,
    };

    public Rejection? Preview(int id, ImmutableArray<TradeReference> trades)
    {
        var rejection = trades.Length > PreviewCapacity
            ? new(Reason.LimitReached, $"A preview holds at most {PreviewCapacity} trades.")
            : CheckEnded(id) ?? CheckStanding(trades);
        if (rejection is null)
        {
            var failure = Find(id)!;
            Put(failure with { Preview = failure.Preview + 1, Previewed = [.. trades.DistinctBy(trade => trade.Id)] });
        }

        return rejection;
    }

    public Rejection? Confirm(Actor by, int id, int preview)
    {
        if (Find(id) is not { } failure)
        {
            return Unknown(id);
        }

        if (failure.Previewed.IsEmpty || preview != failure.Preview)
        {
            return new(Reason.OutOfOrder, failure.Previewed.IsEmpty
                ? $"No trades of major failure {id} await confirmation. Preview them first."
                : $"The latest preview of major failure {id} is number {failure.Preview}. Check that one, and confirm it.");
        }

        if (CheckStanding(failure.Previewed) is { } stale)
        {
            return stale with { Message = $"{stale.Message} Nothing more was cancelled: preview the trades again." };
        }

        Put(failure with { Previewed = [], Cancelled = failure.Cancelled + failure.Previewed.Length });
        foreach (var trade in failure.Previewed)
        {
            market.Cancellations.Cancel(trade, CancellationGround.MajorFailure, by.Name, $"Major failure {id}. {failure.Why}");
        }

        return null;
    }

    private Rejection? CheckPeriod(Instant start, Instant end) =>
        Instant.Max(start, end) > market.Now
            ? new(Reason.OutOfRange, $"A failure cannot start or end in the future; it is {market.Now}.")
        : end < start ? new(Reason.OutOfRange, $"A failure cannot end before its start at {start}.")
        : null;

    private Rejection? CheckStanding(ImmutableArray<TradeReference> trades) =>
        trades.Select(trade => market.Cancellations.CheckStanding(trade.Id)).FirstOrDefault(rejection => rejection is not null);

    private void Put(MajorFailure failure) => All = All.SetItem(failure.Id - 1, failure);
}
