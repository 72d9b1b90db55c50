using Medip.Primitives;

namespace Medip.Server;

/// <summary>One message's trading commands. They share a place in the ring, so nobody else's come between them.</summary>
internal sealed class TradingWork : Work
{
    private readonly TradingInput[] inputs;
    private readonly TradingResult[] results;
    private readonly string participant;
    private readonly Account account;
    private readonly Action<TradingWork> answer;

    /// <summary>Converts the commands and charges them to the caller's allowance.</summary>
    public TradingWork(Call call, VenueView view, IList<V1.TradingCommand> commands, int session, Action<TradingWork> answer)
        : base(call.Caller.Key.Id)
    {
        if (commands.Count > Limits.CommandsPerMessage)
        {
            throw new RejectedException(Reason.OutOfRange, $"A message may hold {Limits.CommandsPerMessage} commands.");
        }

        (inputs, results) = (new TradingInput[commands.Count], new TradingResult[commands.Count]);
        (participant, account, Session, this.answer) = (call.Caller.Key.Participant!, call.Account, session, answer);
        var (charged, bulk) = (0, 0);
        for (var i = 0; i < inputs.Length; i++)
        {
            results[i] = new(TradingInputs.Convert(commands[i], view, out inputs[i]));
            charged += inputs[i].IsRetreat ? 0 : inputs[i].IsBulk ? Math.Max(1, view.Instruments.Length) : 1;
            bulk += inputs[i].IsBulk ? 1 : 0;
        }

        if (bulk > Limits.BulkCommandsPerMessage)
        {
            throw new RejectedException(
                Reason.OutOfRange, $"A message may hold {Limits.BulkCommandsPerMessage} commands on all proposals.");
        }

        Places = Math.Min(
            1 + ((inputs.Length + (bulk * view.Instruments.Length)) / Limits.CommandsPerPlace), Limits.MessagesInFlight);
        IsUrgent = charged == 0;
        account.Spend(charged);
    }

    /// <summary>
    /// What it takes of its session's window. Withdrawals have no rate, so this is what keeps a flood of them small.
    /// </summary>
    public int Places { get; }

    public override int Session { get; }

    public ulong Tag { get; init; }

    public int Count => inputs.Length;

    public V1.Outcome Outcome(int index) => TradingOutcomes.ToWire(inputs[index], results[index], participant);

    public override void Run(VenueState state, RecordWriter journal)
    {
        var (member, facts) = (state.Keys.MemberOf(Key), state.Events.Facts.Count);
        for (var i = 0; i < inputs.Length; i++)
        {
            if (inputs[i].Action != TradingAction.None)
            {
                results[i] = state.Trade(member, Session, inputs[i]);
                journal.Trading(inputs[i], results[i].Rejection?.Reason ?? Reason.None);
            }
        }

        account.Caused(state.Events.Facts.Count - facts);
    }

    public override void Answer() => answer(this);
}
