using System.Text;
using Medip.Engine;
using Medip.Journal;
using Medip.Primitives;

namespace Medip.Server;

/// <summary>Reads the journal's commands with who gave each, when, and its outcome, up to the last durable record.</summary>
internal sealed class JournalledCommands(Venue venue)
{
    // In this order: the view then has every key and instrument that the records name.
    private readonly long lastRecord = venue.LastRecord;
    private readonly VenueView view = venue.View;

    /// <exception cref="RejectedException">The period's segments have been taken out of the data directory.</exception>
    public IEnumerable<AuditEntry> Between(DateOnly from, DateOnly to)
    {
        var start = MarketTime.StartOf(from);
        return Read(FirstRecord(start), start, MarketTime.StartOf(to.AddDays(1)));
    }

    private IEnumerable<AuditEntry> Read(long first, Instant start, Instant end)
    {
        using var journal = new JournalReader(venue.Data.Disk, venue.Data.JournalPath, first);
        while (journal.TryRead(out var record) && record.Number <= lastRecord)
        {
            var reader = new RecordReader(record.Payload);
            while (reader.MoveNext())
            {
                if (reader.Time >= end)
                {
                    yield break;
                }

                if (reader.Kind != EntryKind.Context && reader.Time >= start)
                {
                    var key = reader.Key == Key.Venue ? null : view.Keys[reader.Key - 1];
                    var entry = reader.Kind == EntryKind.Trading ? Trading(reader) : Other(reader);
                    yield return entry with
                    {
                        Participant = key?.Participant,
                        Key = key,
                        Record = record.Number,
                        Outcome = reader.Outcome == Reason.None ? "ok" : AuditTrail.Word(reader.Outcome),
                    };
                }
            }
        }
    }

    private static AuditEntry Other(RecordReader reader)
    {
        var command = reader.Command is IssueKey key ? key with { Hash = "" } : reader.Command!;
        return new(reader.Time, VenueState.Json.NameOf(command.GetType()), null)
        {
            Details = Encoding.UTF8.GetString(VenueState.Json.Write(command)),
        };
    }

    private AuditEntry Trading(RecordReader reader)
    {
        var (input, entry) = (reader.Input, new AuditEntry(reader.Time, AuditTrail.Word(reader.Input.Action), null));
        return input.Action switch
        {
            TradingAction.Propose => entry with { Isin = Isin(), Proposal = input.Proposal },
            TradingAction.Withdraw or TradingAction.Suspend or TradingAction.Resume => entry with { Isin = Isin() },
            TradingAction.Confirm or TradingAction.Decline => entry with { RequestId = input.ConsentRequest },
            TradingAction.Accept => entry with
            {
                Isin = Isin(),
                Side = input.Acceptance.Side,
                Quantity = input.Acceptance.Quantity.Euros,
                Quote = input.Acceptance.Limit.PerCent,
                AcceptanceId = input.Acceptance.Id.ToString(),
            },
            _ => entry,
        };

        string Isin() => view.Instruments[input.Instrument].Instrument.Isin;
    }

    // The newest segment that begins before the period. Each close starts one, so little is read in vain.
    private long FirstRecord(Instant start)
    {
        var segments = new JournalFolder(venue.Data.Disk, venue.Data.JournalPath).Segments();
        var first = segments.FindLast(segment => segment == 1 || (segment <= lastRecord && TimeOf(segment) < start));
        return first > 0 ? first : throw new RejectedException(
            Reason.OutOfRange,
            $"The journal now begins at record {segments[0]}, too late for this period. Put back its older segments.");
    }

    private Instant TimeOf(long number)
    {
        using var journal = new JournalReader(venue.Data.Disk, venue.Data.JournalPath, number);
        while (journal.TryRead(out var record))
        {
            // A batch whose keys were all revoked has no entry.
            if (new RecordReader(record.Payload) is var reader && reader.MoveNext())
            {
                return reader.Time;
            }
        }

        return Instant.Never;
    }
}
