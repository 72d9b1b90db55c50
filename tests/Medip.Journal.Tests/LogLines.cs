using System.Globalization;
using Serilog;
using Serilog.Core;
using Serilog.Events;

namespace Medip.Journal.Tests;

internal sealed class LogLines : List<string>, ILogEventSink
{
    public ILogger Logger => new LoggerConfiguration().WriteTo.Sink(this).CreateLogger();

    public void Emit(LogEvent logEvent) => Add(logEvent.RenderMessage(CultureInfo.InvariantCulture));
}
