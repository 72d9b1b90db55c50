namespace Medip.Futures;

/// <summary>
/// An old option series (notice 002/2006-DG, item 2): two letters for the month and a number that tells the type. It has no
/// year, and the notice does not list the months' letters, so they are kept as they are.
/// </summary>
internal sealed record OldOptionSeries(string MonthLetters, int Number)
{
    public OptionType Type => Number switch
    {
        <= 25 => new(IsCall: true, IsOnFuture: false, IsAmerican: null),
        <= 50 => new(IsCall: false, IsOnFuture: false, IsAmerican: null),
        <= 62 => new(IsCall: true, IsOnFuture: true, IsAmerican: false),
        <= 75 => new(IsCall: true, IsOnFuture: true, IsAmerican: true),
        <= 87 => new(IsCall: false, IsOnFuture: true, IsAmerican: false),
        _ => new(IsCall: false, IsOnFuture: true, IsAmerican: true),
    };

    public static OldOptionSeries? Read(string text) =>
        text is [>= 'A' and <= 'Z', >= 'A' and <= 'Z', >= '0' and <= '9', >= '0' and <= '9'] and not [.., '0', '0']
            ? new(text[..2], ((text[2] - '0') * 10) + text[3] - '0')
            : null;

    public string Write() => $"{MonthLetters}{Number:D2}";
}
