using System.Runtime.CompilerServices;
using System.Security.Claims;
using Google.Protobuf.WellKnownTypes;
using Grpc.Core;
using Medip.Client;
using Medip.V1;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Components.Authorization;

namespace Medip.Screens;

/// <summary>
/// One open page: who its user is, and the streams that it follows. Everything here runs on the page's own dispatcher, one step
/// at a time, so nothing needs a lock.
/// </summary>
internal sealed class Desk(VenueLine line, SignIns signIns, AuthenticationStateProvider users, NavigationManager navigation)
    : IDisposable
{
    public const int BeatsPerSecond = 4;

    private readonly Feed prices = new();
    private readonly CancellationTokenSource closed = new();
    private ClaimsPrincipal user = new();

    public event Action? Beating;

    /// <summary>A private event that happened while the page was open.</summary>
    public event Action<StreamEventsResponse>? Told;

    public Words Words { get; set; } = Words.English;

    public VenueConnection Venue { get; private set; } = null!;

    /// <summary>Null until the venue has first answered.</summary>
    public GetCallerResponse? Caller { get; private set; }

    public Board Board { get; } = new();

    public Inbox Inbox { get; private set; } = new();

    /// <summary>A futures contract is listed, which is never undone.</summary>
    public bool HasFutures { get; private set; }

    public long Beat { get; private set; }

    /// <summary>The prices are current.</summary>
    public bool IsLive => prices.IsLive;

    /// <summary>Why they are not, once that is known.</summary>
    public RpcException? Lost => prices.Lost;

    /// <summary>The participant's code; empty for other roles.</summary>
    public string Code => Caller?.Participant?.Code ?? "";

    /// <summary>How the venue names the user as the writer of a notice.</summary>
    public string Sender => Caller?.Participant?.Code ?? Caller?.KeyName ?? "";

    public bool IsParticipant => Caller?.Role == KeyRole.Participant;

    public bool IsOperator => Caller?.Role == KeyRole.Operator;

    public bool IsIssuer => Caller?.Role == KeyRole.Issuer;

    public bool IsOverseer => Caller?.Role is KeyRole.Operator or KeyRole.Regulator;

    public bool IsMaker => IsMakerIn(Segment.Ot) || IsMakerIn(Segment.Bt);

    public bool IsMakerIn(Segment segment) =>
        Caller?.Participant is { } own && (segment == Segment.Bt ? own.BtRole : own.OtRole) == Role.Maker;

    /// <summary>By the venue's clock, rounded up.</summary>
    public long SecondsUntil(Timestamp moment) =>
        Math.Max(0, (long)Math.Ceiling((moment - Board.Status.Time).ToTimeSpan().TotalSeconds));

    public string Countdown(Timestamp? moment) => moment is null ? "" : Figures.Duration(SecondsUntil(moment));

    /// <summary>Runs until the page closes or its user is signed out.</summary>
    public async Task Run()
    {
        user = (await users.GetAuthenticationStateAsync()).User;
        var stop = closed.Token;
        Venue = line(SignIns.KeyOf(user));
        await await Task.WhenAny(KeepBeat(stop), prices.Follow(Subscribe, Board.Apply, stop), FollowEvents(stop));
    }

    /// <summary>Asks again what seldom changes.</summary>
    public async Task ReadDirectory()
    {
        Board.List((await Venue.Query.ListInstrumentsAsync(new())).Listings);
        var status = IsLive ? null : (await Venue.Query.GetStatusAsync(new())).Status;
        Board.Status = status ?? Board.Status;
        var caller = await Venue.Query.GetCallerAsync(new());
        HasFutures = caller.Role != KeyRole.Issuer
            && (HasFutures || (await Venue.Futures.ListFuturesContractsAsync(new())).Contracts.Count > 0);
        Caller = caller;
    }

    /// <summary>Signs the user out if the failure means that the key has been revoked.</summary>
    public bool EndsSignIn(RpcException? failure)
    {
        var revoked = failure?.StatusCode == StatusCode.Unauthenticated;
        if (revoked)
        {
            signIns.End(user);
        }

        return revoked;
    }

    public void Dispose()
    {
        closed.Cancel();
        closed.Dispose();
        Venue?.Dispose();
    }

    private async Task KeepBeat(CancellationToken stop)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(1) / BeatsPerSecond);
        while (await timer.WaitForNextTickAsync(stop) && !EndsSignIn(Lost) && signIns.Holds(user))
        {
            Beat++;
            Beating?.Invoke();
        }

        // Whether or not the browser goes to the sign-in page, this one can do and hear nothing more.
        navigation.NavigateTo($"{SignInEndpoints.Path}?ended", forceLoad: true);
        closed.Cancel();
        Venue.Dispose();
    }

    private async IAsyncEnumerable<SubscribeResponse> Subscribe([EnumeratorCancellation] CancellationToken stop)
    {
        await ReadDirectory();

        // The issuer is given no live prices, only the clock and the phase.
        while (IsIssuer)
        {
            yield return new() { Status = (await Venue.Query.GetStatusAsync(new(), cancellationToken: stop)).Status };
            await Task.Delay(TimeSpan.FromSeconds(1), CancellationToken.None);
        }

        using var call = Venue.MarketData.Subscribe(new() { IntervalMs = 1000 / BeatsPerSecond }, cancellationToken: stop);
        while (await call.ResponseStream.MoveNext())
        {
            yield return call.ResponseStream.Current;
        }
    }

    private async Task FollowEvents(CancellationToken stop)
    {
        while (true)
        {
            await Task.Delay(TimeSpan.FromSeconds(1) / BeatsPerSecond, stop);
            if (!IsLive || IsIssuer)
            {
                continue;
            }

            try
            {
                var news = await Venue.GetEventPositionAsync(StreamStart.Now, stop);
                var today = await Venue.GetEventPositionAsync(StreamStart.Today, stop);
                Inbox = new();
                await foreach (var told in Venue.ReadEventsAsync(today, stop))
                {
                    Inbox.Take(told);
                    if (told.Sequence > news)
                    {
                        Told?.Invoke(told);
                    }
                }
            }
            catch (VenueException)
            {
                // The client resumes by itself after an outage. Whatever else ends this stream ends the
                // prices too, which say why.
                await Task.Delay(Feed.RetryDelay, stop);
            }
        }
    }
}
