using Grpc.Core;
using Medip.Client;
using Microsoft.AspNetCore.Components;

namespace Medip.Screens;

/// <summary>
/// A part of the screen that keeps itself current. However busy the market, it is redrawn only on the desk's beat, and asks the
/// venue again every two seconds, or sooner after a private event.
/// </summary>
public abstract class Panel : ComponentBase, IDisposable
{
    private const int BeatsBetweenLoads = 2 * Desk.BeatsPerSecond;
    private const int BeatsAfterEvent = 2;

    private readonly HashSet<string> underWay = [];
    private (long Beat, long Events) loaded;
    private long pricesDrawn;
    private bool loading;
    private bool loadAgain;

    [Inject]
    private protected Desk Desk { get; set; } = null!;

    [Inject]
    private protected Prompts Prompts { get; set; } = null!;

    private protected Words T => Desk.Words;

    private protected Figures F => Desk.Words.Figures;

    private protected VenueConnection Venue => Desk.Venue;

    /// <summary>Redrawn on every beat in which a price changed, and not only once a second.</summary>
    private protected virtual bool FollowsPrices => false;

    public virtual void Dispose()
    {
        Desk.Beating -= OnBeat;
        GC.SuppressFinalize(this);
    }

    protected override Task OnInitializedAsync()
    {
        Desk.Beating += OnBeat;
        return Refresh();
    }

    /// <summary>Asks the venue for what the panel shows.</summary>
    private protected virtual Task Load() => Task.CompletedTask;

    private protected async Task Refresh()
    {
        loadAgain = true;
        if (loading)
        {
            return;
        }

        for (loading = true; loadAgain;)
        {
            (loadAgain, loaded) = (false, (Desk.Beat, Desk.Inbox.Count));
            try
            {
                await Load();
            }
            catch (RpcException failure)
            {
                // A lost venue has its own banner, and the next beat tries again.
                Report(failure, quietly: failure.IsUnanswered() || !Desk.IsLive);
            }
            catch (ObjectDisposedException)
            {
                // The page closed, or its user was signed out, between two calls.
            }
        }

        loading = false;
    }

    /// <summary>Makes a call and says how it went. The same call is not made again while it is under way.</summary>
    private protected async Task<bool> Act(string done, Func<Task> call)
    {
        if (!underWay.Add(done))
        {
            return false;
        }

        try
        {
            await call();
            Prompts.Say(done);
            return true;
        }
        catch (RpcException failure)
        {
            Report(failure, quietly: false);
            return false;
        }
        catch (FormatException)
        {
            Prompts.Say(T["A number or a time in the form cannot be read. Nothing was sent."], isProblem: true);
            return false;
        }
        finally
        {
            await Refresh();
            underWay.Remove(done);
        }
    }

    /// <summary>The same, once the user has confirmed. The call is given the text that the question asked for.</summary>
    private protected async Task<bool> Act(Question question, string done, Func<string, Task> call) =>
        await Prompts.Ask(question) is { } answer && await Act(done, () => call(answer));

    private void Report(RpcException failure, bool quietly)
    {
        if (!Desk.EndsSignIn(failure) && !quietly)
        {
            Prompts.Say(T.Explain(failure), isProblem: true);
        }
    }

    // An event handler: a fault in it reaches the circuit, which logs it and tells the browser.
    private async void OnBeat()
    {
        if (Desk.Beat % Desk.BeatsPerSecond == 0 || (FollowsPrices && Desk.Board.Version != pricesDrawn))
        {
            pricesDrawn = Desk.Board.Version;
            StateHasChanged();
        }

        if (!loading && Desk.Beat - loaded.Beat >= (Desk.Inbox.Count == loaded.Events ? BeatsBetweenLoads : BeatsAfterEvent))
        {
            var refresh = Refresh();
            if (!refresh.IsCompletedSuccessfully)
            {
                await refresh;
                StateHasChanged();
            }
        }
    }
}
