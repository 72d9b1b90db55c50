using System.Collections.Concurrent;
using System.Globalization;
using Serilog;
using Serilog.Core;
using Serilog.Events;

namespace Medip.Testing;

/// <summary>Keeps what a venue logs, at every level, with its properties and exceptions.</summary>
internal sealed class VenueLog : ILogEventSink
{
    private readonly ConcurrentQueue<(LogEventLevel Level, string Text)> lines = new();

    public ILogger Logger => new LoggerConfiguration().MinimumLevel.Verbose().WriteTo.Sink(this).CreateLogger();

    public IEnumerable<string> Lines(LogEventLevel least = LogEventLevel.Verbose) =>
        lines.Where(line => line.Level >= least).Select(line => line.Text);

    public void Emit(LogEvent logEvent) => lines.Enqueue((logEvent.Level, string.Join(
        ' ', logEvent.RenderMessage(CultureInfo.InvariantCulture), string.Join(' ', logEvent.Properties), logEvent.Exception)));
}
