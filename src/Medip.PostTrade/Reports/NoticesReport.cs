using Medip.Files;
using Medip.Primitives;

namespace Medip.PostTrade;

/// <summary>The notices and messages of a period (Art. 13.3), for those who were not listening when they were sent.</summary>
internal static class NoticesReport
{
    /// <param name="participant">Whose they are; null for everyone's. A participant does not learn who else was told.</param>
    public static Report Of(Register register, DateOnly from, DateOnly to, string? participant) => Report
        .Of(register.Facts<Notice>(from, to).Where(notice => participant is null || notice.To.Contains(participant)))
        .Text("time", notice => MarketTime.Format(notice.Time))
        .Text("topic", notice => notice.Topic)
        .Text("sender", notice => notice.From)
        .Text("recipients", notice => participant is null || notice.Topic == "message" ? Recipients(notice) : participant)
        .Text("isin", notice => notice.Isin)
        .Figure("trade_id", notice => notice.TradeId)
        .Text("deadline", notice => notice.Deadline?.ToString())
        .Text("text", notice => notice.Text)
        .Build();

    // No participant's code is in lower case.
    private static string Recipients(Notice notice) =>
        string.Join(' ', notice.To.Select(to => to == Actor.Operators ? "operators" : to));
}
