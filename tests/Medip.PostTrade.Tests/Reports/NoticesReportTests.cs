using Medip.Primitives;

namespace Medip.PostTrade.Tests;

public class NoticesReportTests
{
    [Fact]
    public void A_participant_has_its_own_and_does_not_learn_who_else_was_told()
    {
        using var register = RegisterOf(
            new Notice(["MM1", "MM2"], "poll_question", "Your bid?") { Time = At(21, "09:00"), TradeId = 7 },
            new Notice(["DL1"], "statement", "Ready.") { Time = At(21, "17:30") },
            new Notice([Actor.Operators, "MM1"], "message", "=1+1") { Time = At(21, "21:00"), From = "MM1" });

        Assert.Equal(
            [
                "time,topic,sender,recipients,isin,trade_id,deadline,text",
                "2026-12-21T09:00:00.000+01:00,poll_question,,MM1,,7,,Your bid?",
                "2026-12-21T21:00:00.000+01:00,message,MM1,operators MM1,,,,'=1+1",
            ],
            NoticesReport.Of(register, Day(21), Day(21), "MM1").Lines());
        Assert.Equal(
            ["MM1 MM2", "DL1", "operators MM1"], NoticesReport.Of(register, Day(21), Day(21), null).Rows.Select(row => row[3]));
    }
}
