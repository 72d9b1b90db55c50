using System.CommandLine;
using Medip.Files;
using Medip.Journal;
using Medip.PostTrade;
using Medip.Server;
using Serilog.Core;

namespace Medip.Cli;

/// <summary>Commands that read a data directory themselves, changing nothing, with or without its server.</summary>
internal static class StorageCommands
{
    public static Command Journal()
    {
        var verify = new Command("verify", "Check every record, snapshot and sealed fact, and replay the journal.")
            .With(Arguments.Data);
        verify.SetAction(parsed =>
        {
            using var data = Open(parsed);
            var (journal, replayed) = Progress.While(parsed, "Verifying", progress => Verification.Of(data, progress.Reached));
            parsed.Output().WriteLine(
                $"Sound: records {journal.FirstRecord} to {journal.LastRecord} in {journal.Segments} segments; "
                + $"{replayed} replayed.");
            if (journal.TornTail is var (file, offset))
            {
                parsed.Output().WriteLine(
                    $"An unfinished write, never acknowledged, is at {file}, offset {offset}. A start will cut it.");
            }
        });
        return new("journal", "Work with the journal.") { verify };
    }

    public static Command Register()
    {
        var output = Arguments.Option("--out", "FILE", "Where to write the trades", required: true);
        var participant = Arguments.Option("--participant", "CODE", "Only this participant's trades");
        var format = new Option<ReportFormat>("--format")
        {
            Description = "How to write them",
            HelpName = "table|csv|json",
            DefaultValueFactory = _ => ReportFormat.Csv,
        };
        var export = new Command("export", "Write the trades of all days from the stored files.")
            .With(Arguments.Data, output, participant, format);
        export.SetAction(parsed =>
        {
            using var data = Open(parsed);
            using var progress = Progress.Show(parsed, "Exporting");
            using var register = Recovery.ReadOffline(data, Logger.None);
            var path = Path.GetFullPath(parsed.GetRequiredValue(output));
            Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            TradeReports.Trades(register, new() { Participant = parsed.GetValue(participant)?.ToUpperInvariant() })
                .Save(path, parsed.GetValue(format));
        });

        var name = Arguments.Argument("BATCH", "The name of its folder in the outbox");
        var folder = Arguments.Option("--out", "DIR", "The folder in which to write it", required: true);
        var batch = new Command("batch", "Write a batch of settlement instructions again, byte for byte.")
            .With(name, Arguments.Data, folder);
        batch.SetAction(parsed =>
        {
            using var data = Open(parsed);
            using var register = Recovery.ReadOffline(data, Logger.None);
            var batches = register.Batches();
            var wanted = batches.FirstOrDefault(known => known.Name == parsed.GetValue(name)) ?? throw new CommandException(
                ExitCode.Refused,
                $"There is no such batch. {(batches is [.., var last] ? $"The latest is {last.Name}." : "None has been made.")}");
            parsed.Output().WriteLine(
                Outbox.Reproduce(data.Disk, wanted, Path.GetFullPath(parsed.GetRequiredValue(folder)), CancellationToken.None));
        });
        return new("register", "Read the register with no server.") { export, batch };
    }

    public static Command Backup()
    {
        var target = Arguments.Option("--to", "DIR", "A new or empty folder", required: true);
        var backup = new Command("backup", "Copy a data directory, even while it is served. To restore, serve the copy.")
            .With(Arguments.Data, target);
        backup.SetAction(parsed =>
        {
            var (from, to) = (parsed.DataPath(), parsed.GetRequiredValue(target));
            var copied = Progress.While(parsed, "Copying", _ => Medip.Journal.Backup.Copy(LocalDisk.Instance, from, to));
            parsed.Output().WriteLine($"Copied and checked records {copied.FirstRecord} to {copied.LastRecord}.");
        });
        return backup;
    }

    private static DataDirectory Open(ParseResult parsed) => DataDirectory.Read(LocalDisk.Instance, parsed.DataPath());
}
