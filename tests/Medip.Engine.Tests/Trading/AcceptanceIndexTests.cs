namespace Medip.Engine.Tests;

public class AcceptanceIndexTests
{
    // Among this many ids, some share a hash.
    [Fact]
    public void Every_id_keeps_its_number_as_the_index_grows()
    {
        var index = new AcceptanceIndex();
        var keys = Enumerable.Range(0, 200_000).Select(n => (Taker: n % 2, Id: AcceptanceId.Parse($"{n / 2}"))).ToList();

        foreach (var (taker, id) in keys)
        {
            Assert.True(index.Find(taker, id) < 0);
            index.Add(taker, id);
        }

        Assert.Equal(Enumerable.Range(0, keys.Count), keys.Select(key => index.Find(key.Taker, key.Id)));
        index.Clear();
        Assert.True(index.Find(keys[0].Taker, keys[0].Id) < 0);
    }
}
