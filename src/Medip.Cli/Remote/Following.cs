using System.Runtime.CompilerServices;
using Medip.Files;

namespace Medip.Cli;

/// <summary>Output that goes on until Ctrl-C.</summary>
internal static class Following
{
    /// <summary>Writes each row as it comes. Ctrl-C is the ordinary end, and leaves whole JSON.</summary>
    public static Task Follow<T>(this RemoteCall call, IAsyncEnumerable<T> rows, Func<IEnumerable<T>, Report> table) =>
        Task.Factory.StartNew(
            () => Write(call, table(UntilInterrupted(rows, call.Cancel).ToBlockingEnumerable())),
            TaskCreationOptions.LongRunning);

    private static void Write(RemoteCall call, Report report)
    {
        if (call.Format != ReportFormat.Table)
        {
            call.Show(report);
            return;
        }

        // A table's widths cannot wait for its last row, so they grow as they must.
        var widths = report.Columns.Select(column => Math.Max(column.Name.Length, UsualWidth(column))).ToArray();
        foreach (var row in report.Rows.Prepend([.. report.Columns.Select(column => column.Name)]))
        {
            var cells = row.Select(SafeText.Printable).Select((cell, i) =>
            {
                widths[i] = Math.Max(widths[i], cell.Length);
                return report.Columns[i].IsFigure ? cell.PadLeft(widths[i]) : cell.PadRight(widths[i]);
            });
            call.Parsed.Output().WriteLine(string.Join("  ", cells).TrimEnd());
        }
    }

    public static async IAsyncEnumerable<T> UntilInterrupted<T>(
        IAsyncEnumerable<T> items, [EnumeratorCancellation] CancellationToken cancel)
    {
        await using var reader = items.GetAsyncEnumerator(cancel);
        while (await Next())
        {
            yield return reader.Current;
        }

        async Task<bool> Next()
        {
            try
            {
                return await reader.MoveNextAsync();
            }
            catch (OperationCanceledException) when (cancel.IsCancellationRequested)
            {
                return false;
            }
        }
    }

    private static int UsualWidth(ReportColumn column) =>
        column.Name == "time" ? "2026-12-21T09:00:00.000000+01:00".Length : column.IsFigure ? 9 : 12;
}
