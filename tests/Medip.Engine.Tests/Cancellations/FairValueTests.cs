using System.Globalization;
using Medip.Primitives;

namespace Medip.Engine.Tests;

public class FairValueTests
{
    // Without the extremes, the bids average 99.50 and the offers 99.70: the limits are 99.40 and 99.80.
    private const string Prices = "99.40/99.70 99.50/99.60 99.60/99.80 90/99.55 99.65/110";

    // The bids average 2.110 and the offers 2.090: a seller loses above 2.120, and a buyer below 2.080.
    private const string Yields = "2.100/2.090 2.110/2.080 2.120/2.100 3/2.105 2.095/1";

    // The fair bid is 99.50333... and the fair offer 99.71: the seller's limit is exactly 99.40, which rounding would move.
    private const string Thirds = "99.50/99.71 99.50/99.71 99.51/99.71 99/99.10 99.60/100";

    [Theory]
    [InlineData(Prices, "OT", "Sell", "99.39", true)]
    [InlineData(Prices, "OT", "Sell", "99.40", false)]
    [InlineData(Prices, "OT", "Sell", "101", false)]
    [InlineData(Prices, "OT", "Buy", "99.81", true)]
    [InlineData(Prices, "OT", "Buy", "99.80", false)]
    [InlineData(Prices, "OT", "Buy", "98", false)]
    [InlineData(Yields, "BT", "Sell", "2.121", true)]
    [InlineData(Yields, "BT", "Sell", "2.120", false)]
    [InlineData(Yields, "BT", "Sell", "1.5", false)]
    [InlineData(Yields, "BT", "Buy", "2.079", true)]
    [InlineData(Yields, "BT", "Buy", "2.080", false)]
    [InlineData(Yields, "BT", "Buy", "3", false)]
    [InlineData(Thirds, "OT", "Sell", "99.40", false)]
    [InlineData(Thirds, "OT", "Sell", "99.399999", true)]
    [InlineData(Thirds, "OT", "Buy", "99.813333", false)]
    [InlineData(Thirds, "OT", "Buy", "99.813334", true)]
    [InlineData("-0.01/-0.03 -0.01/-0.03 -0.01/-0.03", "BT", "Sell", "0", false)]
    [InlineData("-0.01/-0.03 -0.01/-0.03 -0.01/-0.03", "BT", "Sell", "0.001", true)]
    public void A_request_succeeds_strictly_beyond_half_the_fair_spread(
        string answers, string segment, string requester, string level, bool succeeds) =>
        Assert.Equal(succeeds, Of(answers).Condemns(Number(level), Enum.Parse<Side>(requester), Enum.Parse<Segment>(segment)));

    [Fact]
    public void Each_side_drops_its_own_highest_and_lowest_once()
    {
        Assert.Equal((99.5m, 99.7m), (Of(Prices).Bid, Of(Prices).Offer));
        Assert.Equal(99.333333m, Of("99/101 99/101 99/101 100/101 100/101").Bid);
    }

    private static decimal Number(string text) => decimal.Parse(text, CultureInfo.InvariantCulture);

    private static FairValue Of(string answers) =>
        new([.. answers.Split(' ').Select(answer => answer.Split('/'))
            .Select(sides => new FairQuote(Number(sides[0]), Number(sides[1])))]);
}
