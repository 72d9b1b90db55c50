using Medip.Engine;
using Medip.Journal;

namespace Medip.Server;

/// <summary>Runs journalled commands again, and checks that they give the events that they gave at first.</summary>
internal static class Replay
{
    /// <summary>The record's events are left in the state's <see cref="EventLog"/>.</summary>
    public static void Record(VenueState state, in JournalRecord record)
    {
        var reader = new RecordReader(record.Payload);
        Member? member = null;
        try
        {
            while (reader.MoveNext())
            {
                switch (reader.Kind)
                {
                    case EntryKind.Context:
                        state.AdvanceTo(reader.Time);
                        member = null;
                        break;
                    case EntryKind.Trading:
                        state.Trade(member ??= state.Keys.MemberOf(reader.Key), reader.Session, reader.Input);
                        break;
                    case EntryKind.Command:
                        state.Execute(reader.Key, reader.Command!);
                        break;
                }
            }
        }
        catch (InvalidDataException unreadable)
        {
            throw new DamagedFileException(record.File, record.Offset, unreadable.Message);
        }

        if (state.Events.Hash != reader.Hash)
        {
            throw new StorageException(
                $"{record.File}, offset {record.Offset}: the replay of record {record.Number} diverged from what was journalled. "
                + (record.EngineVersion == VenueState.EngineVersion
                    ? "The journal and the snapshots may come from different venues."
                    : $"Engine version {record.EngineVersion} wrote it: "
                        + "start that release, stop it cleanly, and then start this one."));
        }
    }
}
