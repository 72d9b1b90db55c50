using System.Diagnostics;

namespace Medip.Testing;

/// <summary>Waits for what other processes will bring about.</summary>
internal static class Until
{
    /// <summary>Long enough for a machine under load; a run that passes never waits this long.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(120);

    public static async Task<T> Found<T>(string what, Func<Task<T?>> find)
        where T : class
    {
        for (var waited = Stopwatch.StartNew(); waited.Elapsed < Patience; await Task.Delay(50))
        {
            if (await find() is { } found)
            {
                return found;
            }
        }

        throw new TimeoutException($"Waited in vain for {what}.");
    }

    public static Task True(string what, Func<Task<bool>> holds) => Found(what, async () => await holds() ? what : null);

    public static Task True(string what, Func<bool> holds) => True(what, () => Task.FromResult(holds()));
}
