using Medip.V1;

namespace Medip.Client;

/// <summary>
/// A maker's stream, with its heartbeat. However it ends, the venue suspends the proposals entered through it, and nothing is
/// ever sent again: <see cref="VenueConnection.MakeMarketAsync"/> gives a new session on which to quote afresh.
/// </summary>
/// <remarks>
/// Any thread may send. Commands are carried out in the order of the calls, which need not be awaited one by one; those that wait
/// together travel in one message. A command fails with <see cref="VenueUnavailableException"/> if the session ended before it
/// was sent, with <see cref="OutcomeUnknownException"/> if it ended afterwards, and with <see cref="VenueRejectedException"/> if
/// it was refused or 100,000 others await their answers.
/// </remarks>
public sealed class MakerSession : IAsyncDisposable
{
    private readonly SessionStream stream;

    internal MakerSession(SessionStream stream) => this.stream = stream;

    /// <summary>Cancelled when the session is over.</summary>
    public CancellationToken Ended => stream.Ended;

    /// <summary>Why the session is over; null while it lasts, and if it was closed in good order.</summary>
    public VenueException? Failure => stream.Failure;

    /// <summary>Enters a proposal, replacing the last in its instrument. A rejected one leaves the last as it was.</summary>
    public async Task<ProposalOutcome> ProposeAsync(Proposal proposal)
    {
        ArgumentNullException.ThrowIfNull(proposal);
        return (await Send(new() { Propose = proposal.ToRequest() }).ConfigureAwait(false)).Proposal;
    }

    /// <summary>Enters up to 1,000 proposals with nobody else's command between them.</summary>
    /// <returns>An outcome for each, in order. Each succeeds or fails alone, so a rejection is returned and not thrown.</returns>
    public Task<IReadOnlyList<Outcome>> ProposeManyAsync(IEnumerable<Proposal> proposals) =>
        SendAsync(proposals.Select(proposal => new TradingCommand { Propose = proposal.ToRequest() }));

    /// <summary>Removes the proposal in an instrument.</summary>
    public async Task<ProposalOutcome> WithdrawAsync(string isin) =>
        (await Send(new() { Withdraw = new() { Isin = isin } }).ConfigureAwait(false)).Proposal;

    /// <summary>Removes all the participant's proposals, however they were entered.</summary>
    public async Task<BulkOutcome> WithdrawAllAsync() =>
        (await Send(new() { Withdraw = new() { All = true } }).ConfigureAwait(false)).Bulk;

    /// <summary>Hides the proposal in an instrument, keeping what remains of it.</summary>
    public async Task<ProposalOutcome> SuspendAsync(string isin) =>
        (await Send(new() { Suspend = new() { Isin = isin } }).ConfigureAwait(false)).Proposal;

    /// <summary>Hides all the participant's proposals, however they were entered.</summary>
    public async Task<BulkOutcome> SuspendAllAsync() =>
        (await Send(new() { Suspend = new() { All = true } }).ConfigureAwait(false)).Bulk;

    /// <summary>Enters what remained of a suspended proposal, at its old prices. It may trade at once.</summary>
    public async Task<ProposalOutcome> ResumeAsync(string isin) =>
        (await Send(new() { Resume = new() { Isin = isin } }).ConfigureAwait(false)).Proposal;

    /// <summary>Enters what remained of all the participant's suspended proposals, at their old prices.</summary>
    public async Task<BulkOutcome> ResumeAllAsync() =>
        (await Send(new() { Resume = new() { All = true } }).ConfigureAwait(false)).Bulk;

    /// <summary>Agrees to the small acceptance of a <see cref="ConsentRequest"/>, and gives the trade.</summary>
    public async Task<Trade> ConfirmAsync(long requestId) =>
        (await Send(new() { Confirm = new() { RequestId = requestId } }).ConfigureAwait(false)).Answer.Trade;

    /// <summary>Refuses the small acceptance of a <see cref="ConsentRequest"/>.</summary>
    public Task DeclineAsync(long requestId) => Send(new() { Decline = new() { RequestId = requestId } });

    /// <summary>Sends up to 1,000 commands of any kind, with nobody else's between them. Do not change them afterwards.</summary>
    /// <returns>An outcome for each, in order. Each succeeds or fails alone, so a rejection is returned and not thrown.</returns>
    public async Task<IReadOnlyList<Outcome>> SendAsync(IEnumerable<TradingCommand> commands)
    {
        TradingCommand[] batch = [.. commands];
        return batch.Length > SessionStream.CommandsPerMessage || Array.IndexOf(batch, null) >= 0
            ? throw new ArgumentException(
                $"Send up to {SessionStream.CommandsPerMessage} commands together, none of them null.", nameof(commands))
            : batch.Length == 0 ? [] : await stream.Send(batch).ConfigureAwait(false);
    }

    /// <summary>
    /// Waits for the answers that are due and for the venue to suspend the session's proposals, unless it falls silent.
    /// </summary>
    public ValueTask DisposeAsync() => stream.DisposeAsync();

    private async Task<Outcome> Send(TradingCommand command) =>
        (await stream.Send([command]).ConfigureAwait(false))[0].ThrowIfRejected();
}
