using System.Globalization;
using System.Text;
using Medip.Files;
using Medip.Journal;

namespace Medip.PostTrade;

/// <summary>Keeps a folder for each closed day, with its bulletin and obligations as the register now has them.</summary>
internal sealed class DailyReports(IDisk disk, string folder)
{
    // Holds the last fact that the files reflect. It is written after them, so a crash only means writing them again.
    private readonly string positionFile = Path.Combine(folder, ".position");
    private long? position;

    /// <summary>Writes the reports of each day that has closed or changed since the last time, and returns those days.</summary>
    public IReadOnlyList<DateOnly> Update(Register register, CancellationToken cancel)
    {
        var changed = register.DaysChangedAfter(position ??= ReadPosition());
        if (changed.Count == 0)
        {
            return [];
        }

        disk.EnsureDirectory(folder);
        foreach (var (date, _) in changed)
        {
            cancel.ThrowIfCancellationRequested();
            var day = Path.Combine(folder, $"{date:O}");
            disk.EnsureDirectory(day);
            Write(Path.Combine(day, "bulletin.csv"), Bulletin.Of(register, date, date).ToString(ReportFormat.Csv));
            Write(Path.Combine(day, "obligations.csv"), ObligationsReport.Of(register, date, date).ToString(ReportFormat.Csv));
        }

        var reached = changed.Max(day => day.Fact);
        Write(positionFile, reached.ToString(CultureInfo.InvariantCulture));
        position = reached;
        return [.. changed.Select(day => day.Date)];
    }

    private long ReadPosition() => disk.FileExists(positionFile)
        && long.TryParse(disk.ReadAllBytes(positionFile), CultureInfo.InvariantCulture, out var fact) ? fact : 0;

    private void Write(string path, string text) => disk.WriteAtomically(path, Encoding.UTF8.GetBytes(text));
}
