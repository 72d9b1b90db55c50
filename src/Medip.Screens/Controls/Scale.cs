using System.Globalization;

namespace Medip.Screens;

/// <summary>An axis of a chart: round marks that enclose the values.</summary>
internal sealed record Scale(decimal Low, decimal High, decimal Step)
{
    public IEnumerable<decimal> Marks =>
        Enumerable.Range(0, (int)((High - Low) / Step) + 1).Select(index => Low + (index * Step));

    /// <param name="steps">The steps to choose from, smallest first. The first that gives few enough marks is taken.</param>
    public static Scale Around(IReadOnlyCollection<decimal> values, IEnumerable<decimal> steps, int mostMarks)
    {
        var (least, most) = (values.Min(), values.Max());
        return steps.Select(step => new Scale(Math.Floor(least / step) * step, Math.Ceiling(most / step) * step, step))
            .Select(scale => scale.Low < scale.High ? scale : new(scale.Low - scale.Step, scale.High + scale.Step, scale.Step))
            .First(scale => (scale.High - scale.Low) / scale.Step < mostMarks);
    }

    /// <summary>1, 2, 5, 10, 20 and so on, times the least.</summary>
    public static IEnumerable<decimal> RoundSteps(decimal least)
    {
        for (var step = least; ; step *= 10)
        {
            yield return step;
            yield return step * 2;
            yield return step * 5;
        }
    }

    /// <summary>Where a value lies, from 0 to 100, as SVG wants it written.</summary>
    public string Place(decimal value, bool fromTop = false) =>
        ((fromTop ? High - value : value - Low) * 100 / (High - Low)).ToString("0.##", CultureInfo.InvariantCulture);
}
