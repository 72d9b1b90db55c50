using Microsoft.Extensions.Time.Testing;

namespace Medip.Cli.Tests;

public sealed class ProgressTests
{
    [Fact]
    public void Long_work_shows_how_far_it_is_and_wipes_its_line_while_short_work_shows_nothing()
    {
        var time = new FakeTimeProvider();
        using var terminal = new StringWriter();
        new Progress(terminal, "Copying", time).Dispose();
        using (var progress = new Progress(terminal, "Verifying", time))
        {
            progress.Reached(1, 4);
            time.Advance(TimeSpan.FromMilliseconds(500));
        }

        Assert.Matches(@"^\rVerifying\.\.\. 25%, \d+ s\r {21,}\r$", terminal.ToString());
    }
}
