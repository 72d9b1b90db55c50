using Medip.Journal;

namespace Medip.PostTrade;

/// <summary>Keeps a data directory's <c>outbox</c> and <c>reports</c> up to date with the register. For one thread.</summary>
internal sealed class PostTradeFiles(Register register, IDisk disk, string dataDirectory, IOutbox? shared = null)
{
    private readonly IOutbox outbox = shared ?? new Outbox(disk, dataDirectory);
    private readonly DailyReports reports = new(disk, new DataDirectory(disk, dataDirectory).ReportsPath);

    /// <summary>
    /// Writes what is due, and returns the batches released and the days reported. With nothing due it costs two small
    /// queries. If it is cancelled or the process dies, the next call finishes the work. After an
    /// <see cref="IOException"/> the process must end, since a failed sync cannot be tried again.
    /// </summary>
    public (IReadOnlyList<string> Batches, IReadOnlyList<DateOnly> Days) CatchUp(CancellationToken cancel) =>
        (outbox.CatchUp(register, cancel), reports.Update(register, cancel));
}
