using static Medip.Futures.Tests.Scenario;

namespace Medip.Futures.Tests;

public sealed class ContractJsonTests
{
    [Theory]
    [InlineData("BCP", "\"size\": 100", "\"size\": -1", "The size is -1")]
    [InlineData("BCP", "\"size\": 100", "\"size\": \"1,5\"", "Line 6: size must be a number")]
    [InlineData("BCP", "\"size\": 100,", "", "lacks 'size'")]
    [InlineData("BCP", "\"size\": 100,", "\"size\": 100, \"size\": 10,", "size is given twice")]
    [InlineData("BCP", "\"size\": 100,", "\"size\": 100", "Check the brackets")]
    [InlineData("BCP", "band_ticks", "band_tick", "band_tick is not a key")]
    [InlineData("BCP", "\"delivery\"", "\"physical\"", "expiry.settlement must be cash or delivery")]
    [InlineData("BCP", "\"delivery\"", "\"cash, delivery\"", "cash or delivery")]
    [InlineData("BCP", "\"friday\"", "\"monday, thursday\"", "a day's name")]
    [InlineData("BCP", "\"EUR\"", "null", "currency must be text")]
    [InlineData("BCP", "Europe/Lisbon", "Lisbon", "IANA time zone")]
    [InlineData("BCP", "16:35", "4.35pm", "hours.close must be a time")]
    [InlineData("BCP", "16:35", "07:00", "open, close, clearing")]
    [InlineData("BCP", "PTBCP0AM0007", "PTBCP0AM0008", "check digit would be 7")]
    [InlineData("BCP", "\"isin\": \"PTBCP0AM0007\",", "", "needs the share's isin")]
    [InlineData("BCP", "[3, 6, 9, 12]", "[3, 13]", "months.cycle")]
    [InlineData("BCP", "[3, 6, 9, 12]", "null", "months.cycle must be a list")]
    [InlineData("BCP", "\"nth\": 3", "\"nth\": 5", "nth, from 1 to 4")]
    [InlineData("BCP", "last_daily_price", "index_mean", "index_window")]
    [InlineData("IBOV", "easter-48", "carnival", "A holiday's day")]
    [InlineData("IBOV", "{ \"day\": \"01-01\" }", "null", "A holiday's day")]
    [InlineData("IBOV", "\"reduced_percent\": 75", "\"reduced_percent\": 80", "at most 75")]
    public void A_bad_file_gets_its_cause_named(string id, string right, string wrong, string message)
    {
        var text = SuppliedText(id).Replace(right, wrong, StringComparison.Ordinal);

        Assert.Contains(message, Assert.Throws<FormatException>(() => ContractJson.Read(text)).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("")]
    [InlineData("null")]
    [InlineData("[]")]
    public void Other_text_is_refused(string text) =>
        Assert.Contains(
            "not a JSON object", Assert.Throws<FormatException>(() => ContractJson.Read(text)).Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("BCP")]
    [InlineData("PSI20")]
    [InlineData("IBOV")]
    public void What_is_written_reads_back(string id) =>
        Assert.Equal(Json.Write(Supplied(id)), Json.Write(ContractJson.Read(ContractJson.Write(Supplied(id)))));
}
