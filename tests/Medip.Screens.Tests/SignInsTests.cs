using Microsoft.Extensions.Time.Testing;

namespace Medip.Screens.Tests;

public sealed class SignInsTests
{
    [Fact]
    public void A_sign_in_ends_with_its_lifetime()
    {
        var clock = new FakeTimeProvider();
        var signIns = new SignIns(clock);
        var user = signIns.Begin("medip_a");

        clock.Advance(SignIns.Lifetime - TimeSpan.FromSeconds(1));
        Assert.True(signIns.Holds(user));
        clock.Advance(TimeSpan.FromSeconds(1));
        Assert.False(signIns.Holds(user));
    }

    [Fact]
    public void Too_many_with_one_key_end_its_oldest_and_nobody_elses()
    {
        var signIns = new SignIns(new FakeTimeProvider());
        var other = signIns.Begin("medip_b");
        var own = Enumerable.Range(0, SignIns.MostPerKey + 1).Select(_ => signIns.Begin("medip_a")).ToList();

        Assert.Equal(own.Skip(1), own.Where(signIns.Holds));
        Assert.True(signIns.Holds(other));
    }
}
