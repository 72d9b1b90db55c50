namespace Medip.PostTrade.Tests;

public class ReferencesTests
{
    [Theory]
    [InlineData("MDP00000000042", 42L)]
    [InlineData("MDP00000000042B", 42L)]
    [InlineData("mdp00000000042s", 42L)]
    [InlineData("MDP00000000042BC", null)]
    [InlineData("MDP0000000042B", null)]
    [InlineData("42", null)]
    public void A_reference_names_its_trade(string reference, long? trade) => Assert.Equal(trade, References.TradeOf(reference));
}
