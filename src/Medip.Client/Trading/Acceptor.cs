using Grpc.Core;
using Medip.V1;

namespace Medip.Client;

/// <summary>
/// Sends acceptances until they are answered. An id is remembered for one trading date, so none is sent on a second.
/// </summary>
internal sealed class Acceptor(Routes routes)
{
    // An old date can only stop a retry, never allow a wrong one, so it need not be fresh for each acceptance.
    private const long DateLifeMs = 60_000;

    private volatile KnownDate? known;

    public void Learn(MarketStatus status) => known = new(status.Date, Environment.TickCount64);

    public async Task<AcceptanceOutcome> Accept(AcceptRequest request, CancellationToken cancel)
    {
        // Set once an attempt may have reached the engine.
        string? sentOn = null;
        Outcome outcome;
        try
        {
            outcome = await routes.Try(Attempt, routes.Options.RetryTimeout, cancel).ConfigureAwait(false);
        }
        catch (VenueException failure) when (sentOn is not null)
        {
            throw new OutcomeUnknownException(
                $"Acceptance {request.Id} was sent on {sentOn} and may have traded. {failure.Message}", failure);
        }

        return outcome.ThrowIfRejected().Acceptance;

        async Task<Outcome> Attempt(Route route)
        {
            var date = sentOn is null && known is { } last && Environment.TickCount64 - last.At < DateLifeMs
                ? last.Date
                : await AskDate(route, cancel).ConfigureAwait(false);
            if (sentOn is not null && sentOn != date)
            {
                throw new VenueException($"The venue's date is now {date}, when it would count as a new acceptance.");
            }

            try
            {
                var trading = new TradingService.TradingServiceClient(route.Invoker);
                return (await trading.AcceptAsync(request, Soon(cancel)).ConfigureAwait(false)).Outcome;
            }
            catch (RpcException failure) when (!failure.WasNotTaken())
            {
                sentOn = date;
                throw;
            }
        }
    }

    private async Task<string> AskDate(Route route, CancellationToken cancel)
    {
        var answer =
            await new QueryService.QueryServiceClient(route.Invoker).GetStatusAsync(new(), Soon(cancel)).ConfigureAwait(false);
        Learn(answer.Status);
        return answer.Status.Date;
    }

    private CallOptions Soon(CancellationToken cancel) =>
        new(deadline: DateTime.UtcNow + routes.Options.SilenceTimeout, cancellationToken: cancel);

    private sealed record KnownDate(string Date, long At);
}
