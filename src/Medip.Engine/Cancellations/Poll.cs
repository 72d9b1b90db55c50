using System.Collections.Immutable;
using Medip.Primitives;

namespace Medip.Engine;

/// <summary>The members asked for the fair value of a trade, and their answers (Annex O e).</summary>
/// <param name="Size">How many answers decide it.</param>
/// <param name="OpenUntil">Set in an open poll, where the first members to answer take the seats.</param>
internal sealed record Poll(int Size, Instant? OpenUntil, ImmutableArray<Poll.Seat> Seats)
{
    public ImmutableArray<FairQuote> Answers => [.. Seats.Select(seat => seat.Answer).OfType<FairQuote>()];

    public FairValue? FairValue => Answers.Length == Size ? new(Answers) : null;

    public IEnumerable<Seat> Awaited => Seats.Where(seat => seat.Answer is null && !seat.Overdue);

    public Instant NextAnswerDue => OpenUntil ?? Awaited.Select(seat => seat.AnswerBy).Append(Instant.Never).Min();

    public Seat? SeatOf(string member) => Seats.FirstOrDefault(seat => seat.Member == member);

    /// <summary>Adds the seat, in the place of any that its member had.</summary>
    public Poll With(Seat seat) =>
        this with { Seats = SeatOf(seat.Member) is { } old ? Seats.Replace(old, seat) : Seats.Add(seat) };

    internal sealed record Seat(string Member, Instant AnswerBy)
    {
        public FairQuote? Answer { get; init; }

        public bool Overdue { get; init; }
    }
}

/// <summary>A polled member's bid and offer, in per cent of price or, for a bill, of yield.</summary>
internal sealed record FairQuote(decimal Bid, decimal Offer);
