using Medip.Engine;
using Medip.Server.Imports;

namespace Medip.Server.Tests;

public class RulebookFileTests
{
    [Fact]
    public void Values_are_read_as_the_type_of_their_setting() => Assert.Equal(
        new Rulebook
        {
            BondSettlementDays = 2,
            Close = new(17, 0),
            PriceStep = 0.005m,
            QuantityStep = 500_000,
            RejectWideProposals = true,
        },
        Apply("""
            Parâmetro;Valor
            Bond settlement days;2
            close;17h00
            price_step;0,005
            quantity_step;500.000
            reject_wide_proposals;VERDADEIRO
            """));

    [Fact]
    public void Every_setting_is_read_back_as_the_engine_writes_it() => Assert.Equal(
        new Rulebook(),
        Apply("setting,value\n" + string.Join('\n', Setting.All.Select(it => $"{it.Name},{it.ValueIn(new Rulebook())}"))));

    [Fact]
    public void Every_error_is_given_at_once_on_its_own_line_and_column() => Assert.Equal(
        ["2 setting", "3 value", "4 value", "5 setting", "7 value"],
        GivenFile.Faults(RulebookFile.Read, """
            setting,value
            colour,red
            bond_settlement_days,11
            close,soon
            close,17:00
            price_step,0.01
            quantity_step,100.000
            """));

    private static Rulebook Apply(string text)
    {
        var changes = RulebookFile.Read(GivenFile.Of(text)).ToDictionary(row => row.Value.Name, row => row.Value.Value);
        Assert.Null(Setting.Apply(new Rulebook(), changes, out var rules));
        return rules;
    }
}
