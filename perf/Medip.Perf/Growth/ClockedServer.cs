using System.Globalization;
using Medip.Cli;
using Medip.Primitives;
using Medip.Server;
using Serilog.Core;

namespace Medip.Perf;

/// <summary>
/// What <c>medip serve</c> runs, but on a clock that its standard input moves: a line is a time in microseconds, or "stall".
/// It stops cleanly at the end of its input.
/// </summary>
internal static class ClockedServer
{
    public const string Command = "clocked-server";
    public const string Stall = "stall";

    public static async Task<int> Run(string data)
    {
        var clock = new SimulatedClock(TradingDays.First);
        var limits = new Limits { CommandsPerSecond = 50_000_000, HeartbeatTimeout = TimeSpan.FromHours(1) };
        using var venue = Venue.Open(new(data) { Clock = clock, Limits = limits }, Logger.None);
        await using var server = await ApiServer.Start(venue, Listening.FreeLoopbackPort, Logger.None);
        Console.WriteLine(server.Address);
        await Task.Factory.StartNew(Obey, TaskCreationOptions.LongRunning);
        return venue.Failed.IsCompleted ? throw await venue.Failed : 0;

        void Obey()
        {
            while (Console.ReadLine() is { } line)
            {
                if (line == Stall)
                {
                    // To every other thread this is the same as a sync that does not return.
                    _ = venue.Ask(null, _ => new TaskCompletionSource().Task.Wait(Timeout.Infinite));
                }
                else
                {
                    clock.Set(new Instant(long.Parse(line, CultureInfo.InvariantCulture)));
                }

                Console.WriteLine();
            }
        }
    }
}
