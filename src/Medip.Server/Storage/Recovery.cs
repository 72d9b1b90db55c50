using Medip.Journal;
using Medip.PostTrade;
using Medip.Primitives;
using Serilog;

namespace Medip.Server;

/// <summary>A venue as its files have it.</summary>
/// <param name="Unsealed">The facts that only the journal holds so far.</param>
/// <param name="Bytes">How much of the journal was replayed.</param>
internal sealed record Recovered(VenueState State, List<Fact> Unsealed, long Bytes);

/// <summary>
/// Brings back the state and the register: the newest snapshot, the sealed facts, and a replay of what follows.
/// </summary>
internal static class Recovery
{
    /// <summary>What a start reads for a record: at least a sector, which is ten times a lone command.</summary>
    public static int CostOf(int payload) => Math.Max(payload, 512);

    public static Recovered Run(DataDirectory data, VenueState state, long covered, Register register)
    {
        // Where a fact is both sealed and replayed, the sealed one stands.
        var lastSealed = data.Facts.LastFact;
        foreach (var (first, facts) in new Archive(data).FactsAfter(register.Position))
        {
            register.Apply(first, facts);
        }

        if (lastSealed < state.Events.LastFact)
        {
            throw new DamagedFileException(
                data.FactsPath, 0, $"the sealed facts end at {lastSealed}, but the snapshot covers {state.Events.LastFact}");
        }

        var (unsealed, bytes) = (new List<Fact>(), 0L);
        using var journal = new JournalReader(data.Disk, data.JournalPath, covered + 1);
        while (journal.TryRead(out var record))
        {
            Replay.Record(state, record);
            bytes += CostOf(record.Payload.Length);
            unsealed.AddRange(
                state.Events.Facts.TakeLast((int)Math.Clamp(state.Events.LastFact - lastSealed, 0, state.Events.Facts.Count)));
            state.Events.Clear();
        }

        if (Math.Max(register.Position, lastSealed) > state.Events.LastFact)
        {
            throw new StorageException(
                $"{data.JournalPath} ends at fact {state.Events.LastFact}, but "
                + $"{Math.Max(register.Position, lastSealed)} were published. "
                + "The journal has lost its end: restore it from a backup or a standby.");
        }

        register.Apply(lastSealed + 1, unsealed);
        return new(state, unsealed, bytes);
    }

    /// <summary>
    /// Opens the server's register, or starts it anew if it is unusable. Damage deep in the file shows only when something reads
    /// it: that leaves a mark, for the next start to rebuild it.
    /// </summary>
    public static Register OpenRegister(string path, ILogger log)
    {
        var mark = path + "-damaged";
        Register register;
        try
        {
            register = File.Exists(mark)
                ? throw new RegisterUnusableException(path, "was found damaged")
                : Register.Open(path, VenueState.Json);
        }
        catch (RegisterUnusableException unusable)
        {
            log.Warning("Rebuilding the register: {Problem}", unusable.Message);
            Register.Delete(path);
            File.Delete(mark);
            register = Register.Open(path, VenueState.Json);
        }

        register.Damaged += _ => LocalDisk.Instance.Create(mark).Dispose();
        return register;
    }

    /// <summary>A register of its own for a reader, which changes nothing and needs no server (Annex N).</summary>
    public static Register ReadOffline(DataDirectory data, ILogger log)
    {
        var register = Register.OpenTemporary(VenueState.Json);
        try
        {
            var (state, covered) = new Archive(data).Load(log);
            Run(data, state, covered, register);
            return register;
        }
        catch
        {
            register.Dispose();
            throw;
        }
    }
}
