using System.Net.Sockets;
using Medip.Journal;

namespace Medip.Cluster.Tests;

public sealed class EtcdConnectionTests
{
    [Fact]
    public async Task A_broken_connection_means_that_etcd_is_away_but_a_full_disk_does_not()
    {
        // No call is sent, so nothing need listen there.
        using var etcd = new EtcdConnection(new([new("http://127.0.0.1:1")]));

        await Assert.ThrowsAsync<EtcdUnavailableException>(() => Failing(new HttpIOException(HttpRequestError.InvalidResponse)));
        await Assert.ThrowsAsync<EtcdUnavailableException>(() => Failing(new IOException("Aborted.", new SocketException())));
        await Assert.ThrowsAsync<IOException>(() => Failing(new IOException("No space left on device.")));

        Task Failing(Exception failure) => etcd.Call((_, _) => Task.FromException<bool>(failure), null, default);
    }
}
