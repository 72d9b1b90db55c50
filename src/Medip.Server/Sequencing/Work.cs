using Medip.Primitives;

namespace Medip.Server;

/// <summary>
/// What one place in the ring holds: checked and converted before the place is claimed, and answered once durable.
/// </summary>
internal abstract class Work(int key)
{
    public int Key => key;

    public virtual int Session => 0;

    /// <summary>May use the part of the ring that is kept free for withdrawals, operators and the venue itself.</summary>
    public bool IsUrgent { get; set; }

    /// <summary>Stamped as it enters the ring.</summary>
    public Instant Time { get; set; }

    /// <summary>When it was made, by the machine's timer and not the market's clock.</summary>
    public long Made { get; } = System.Diagnostics.Stopwatch.GetTimestamp();

    /// <summary>Set instead of running it, or when its batch could not be made durable.</summary>
    public Exception? Failure { get; set; }

    /// <summary>On the ring's thread. Nothing may leave yet.</summary>
    public abstract void Run(VenueState state, RecordWriter journal);

    /// <summary>On the ring's thread, which it must not hold up.</summary>
    public abstract void Answer();
}

/// <summary>Work whose caller awaits one result.</summary>
internal abstract class Work<T>(int key) : Work(key)
{
    private readonly TaskCompletionSource<T> answered = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public Task<T> Answered => answered.Task;

    protected T? Result { get; set; }

    public override void Answer() => _ = Failure is null ? answered.TrySetResult(Result!) : answered.TrySetException(Failure);
}

/// <summary>A command other than trading. Its result is the facts that it gave rise to.</summary>
internal sealed class CommandWork(int key, StoredCommand command) : Work<IReadOnlyList<Fact>>(key)
{
    public Command Command => command.Command;

    public override void Run(VenueState state, RecordWriter journal)
    {
        var first = state.Events.Facts.Count;
        var rejection = state.Execute(Key, command.Command);
        journal.Command(command, rejection?.Reason ?? Reason.None);
        Result = state.Events.Facts[first..];
        Failure = rejection is null ? null : new RejectedException(rejection);
    }
}

/// <summary>A command whose result is read from the state that it leaves.</summary>
internal sealed class CommandWork<T>(int key, StoredCommand command, Func<VenueState, T> query) : Work<T>(key)
{
    public override void Run(VenueState state, RecordWriter journal)
    {
        var work = new CommandWork(Key, command);
        work.Run(state, journal);
        Failure = work.Failure;
        Result = Failure is null ? query(state) : default;
    }
}

/// <summary>A question that only the engine's state can answer. It must change nothing, and copy out what it returns.</summary>
internal sealed class QueryWork<T>(int key, Func<VenueState, T> query) : Work<T>(key)
{
    public override void Run(VenueState state, RecordWriter journal)
    {
        try
        {
            Result = query(state);
        }
        catch (Exception failure)
        {
            // Having changed nothing, a question that fails is its caller's trouble alone.
            Failure = failure;
        }
    }
}
