namespace Medip.Engine.Tests;

public class StatementsTests
{
    [Fact]
    public void At_the_close_each_participant_that_traded_is_told_of_its_standing_trades()
    {
        var day = new Scenario();
        day.Trade(buyer: "D1", seller: "MM1", millions: 20);
        day.Trade(buyer: "MM1", seller: "MM2");
        var cancelled = day.Trade(buyer: "D1", seller: "MM2");
        day.Must(new RequestCancellation(cancelled), "D1");
        day.Must(new RequestCancellation(cancelled), "MM2");

        const string Ready = "Your statement for 2026-10-01 is ready.";
        Assert.Equal(
            [
                $"MM1: {Ready} Standing trades: 2; nominal bought: 10,000,000 euros; sold: 20,000,000 euros.",
                $"MM2: {Ready} Standing trades: 1; nominal bought: 0 euros; sold: 10,000,000 euros.",
                $"D1: {Ready} Standing trades: 1; nominal bought: 20,000,000 euros; sold: 0 euros.",
            ],
            day.At("17:30").Notices("statement").Select(notice => $"{notice.To.Single()}: {notice.Text}"));
    }
}
