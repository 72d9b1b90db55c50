using System.Collections.Concurrent;
using System.Collections.Immutable;
using Grpc.Core;
using Medip.Client;
using Medip.Engine;
using Medip.PostTrade;
using Medip.Server;

namespace Medip.Cli;

/// <summary>Plays timed commands through a venue's gateways, each with its participant's own key.</summary>
internal sealed class Simulation(Venue venue, SimulatedClock clock)
{
    private const string Operator = "";
    private const long NoSuchRequest = -1;

    private readonly Dictionary<string, VenueConnection> desks = [];
    private readonly ConcurrentDictionary<string, ImmutableList<V1.Trade>> tradesByCommand = new();
    private readonly Dictionary<string, long> feedPositions = [];
    private readonly Dictionary<(string Maker, string Acceptance), long[]> consentRequests = [];
    private readonly HashSet<long> endedRequests = [];

    public Venue Venue => venue;

    public VenueConnection Operators => desks[Operator];

    public List<(string Id, V1.Rejection Rejection)> Rejections { get; } = [];

    public async Task Connect(CallInvoker invoker)
    {
        desks[Operator] = new(invoker, (await venue.IssueKey(null, KeyRoles.Operator, null, "simulation")).Secret);
        foreach (var participant in venue.View.Participants)
        {
            desks[participant.Code] = new(
                invoker, (await venue.IssueKey(null, KeyRoles.Participant, participant.Code, "simulation")).Secret);
        }
    }

    /// <param name="ahead">
    /// How many commands may be sent before the first is answered. Only a direct call keeps its turn unanswered.
    /// </param>
    public async Task Run(IEnumerable<TimedCommand> commands, int ahead, CancellationToken cancel)
    {
        var sent = new Queue<(string Id, Task<V1.Rejection?> Answer)>();
        foreach (var command in commands)
        {
            cancel.ThrowIfCancellationRequested();
            await Collect(leaving: command.Action.Waits ? 0 : ahead);
            clock.Set(command.Time);
            sent.Enqueue((command.Id, Send(command)));
            await Collect(leaving: command.Action.Waits ? 0 : ahead);
        }

        await Collect(leaving: 0);

        async Task Collect(int leaving)
        {
            while (sent.Count > leaving && sent.Dequeue() is var (id, answer))
            {
                if (await answer is { } rejection)
                {
                    Rejections.Add((id, rejection));
                }
            }
        }
    }

    public VenueConnection DeskOf(TimedCommand command) => desks[command.Participant ?? Operator];

    /// <summary>Remembers the outcome's trades under the ids of the commands that made them, and gives its rejection.</summary>
    public V1.Rejection? Note(V1.Outcome outcome, params string[] ids)
    {
        var trades = outcome switch
        {
            { Acceptance: { Repeat: false } acceptance } => acceptance.Trades,
            { Proposal: { } proposal } => proposal.Trades,
            { Answer.Trade: { } trade } => [trade],
            _ => [],
        };
        foreach (var id in trades.Count == 0 ? [] : ids.Distinct())
        {
            tradesByCommand.AddOrUpdate(id, _ => [.. trades], (_, earlier) => earlier.AddRange(trades));
        }

        return outcome.Rejection;
    }

    /// <summary>The trades made by commands with this id, in order. Ids may repeat between participants and days.</summary>
    public IEnumerable<V1.Trade> TradesOf(string id) => tradesByCommand.GetValueOrDefault(id, []).OrderBy(trade => trade.TradeId);

    /// <summary>A file names a small acceptance by its sender's id, which the venue does not tell the maker.</summary>
    public async Task<long> ConsentRequestFor(string maker, string acceptance)
    {
        var register = await venue.PostTrade.Registered(CancellationToken.None);
        while (register.Feed(maker, feedPositions.GetValueOrDefault(maker), Register.PageSize) is [.., var last] page)
        {
            foreach (var fact in page.Select(entry => entry.Fact))
            {
                if (fact is ConsentRequested request)
                {
                    consentRequests[(maker, request.AcceptanceId)] = [.. Requests(request.AcceptanceId), request.RequestId];
                }
                else if (fact is ConsentEnded ended)
                {
                    endedRequests.Add(ended.RequestId);
                }
            }

            feedPositions[maker] = last.Sequence;
        }

        // Two senders may use one id. With none still open, a halted request can yet be declined.
        var requests = Requests(acceptance);
        return requests.FirstOrDefault(id => !endedRequests.Contains(id), requests.LastOrDefault(NoSuchRequest));

        long[] Requests(string id) => consentRequests.GetValueOrDefault((maker, id), []);
    }

    private async Task<V1.Rejection?> Send(TimedCommand command)
    {
        if (command.Participant is null ? !command.Action.IsOperators : !desks.ContainsKey(command.Participant))
        {
            return new() { Reason = V1.RejectionReason.UnknownParticipant, Message = "The participants file has no such code." };
        }

        try
        {
            return await command.Play(this, command);
        }
        catch (RpcException refused) when (refused.Trailers.GetValue(RejectedException.Trailer) is { } reason)
        {
            return new() { Reason = WireText.Choice<V1.RejectionReason>("reason", reason), Message = refused.Status.Detail };
        }
    }
}
