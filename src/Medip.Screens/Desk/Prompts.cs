namespace Medip.Screens;

/// <summary>A question that must be answered before something destructive is done.</summary>
/// <param name="Verb">What the button that goes ahead says.</param>
/// <param name="Asks">The label of a line of text to be given with the answer, if any.</param>
internal sealed record Question(string Text, string Verb, string? Asks = null)
{
    public TaskCompletionSource<string?> Answer { get; } = new();
}

internal sealed record Toast(string Text, bool IsProblem, long Shown);

/// <summary>What one page has to say to its user: a question, and a few short messages.</summary>
internal sealed class Prompts
{
    private const int MostToasts = 4;
    private const int ToastMs = 6_000;
    private const int ProblemMs = 30_000;

    private readonly List<Toast> toasts = [];

    public event Action? Changed;

    public Question? Question { get; private set; }

    public IEnumerable<Toast> Toasts =>
        toasts.Where(toast => Environment.TickCount64 - toast.Shown < (toast.IsProblem ? ProblemMs : ToastMs));

    /// <summary>The text given with a yes, or null for a no. While one question is open, any other gets a no.</summary>
    public Task<string?> Ask(Question question)
    {
        if (Question is not null)
        {
            return Task.FromResult<string?>(null);
        }

        Question = question;
        Changed?.Invoke();
        return question.Answer.Task;
    }

    public void Answer(Question question, string? answer)
    {
        Question = ReferenceEquals(Question, question) ? null : Question;
        question.Answer.TrySetResult(answer);
    }

    public void Say(string text, bool isProblem = false)
    {
        toasts.RemoveAll(toast => toast.Text == text);
        toasts.Add(new(text, isProblem, Environment.TickCount64));
        if (toasts.Count > MostToasts)
        {
            // A run of fills must not push a refusal off the screen.
            toasts.Remove(toasts.Except(Toasts).FirstOrDefault() ?? toasts.Find(toast => !toast.IsProblem) ?? toasts[0]);
        }

        Changed?.Invoke();
    }

    public void Dismiss(Toast toast) => toasts.Remove(toast);
}
