using Medip.Journal;

namespace Medip.Server;

/// <summary>Turns a single-machine venue into the first member of a cluster, whose log goes on from its last record.</summary>
internal static class Founding
{
    /// <exception cref="StorageException">The prefix is another cluster's. The venue is then as it was.</exception>
    public static async Task Finish(Venue venue, EtcdLog shared, Trouble trouble, CancellationToken stop)
    {
        while (Affiliation.Of(venue.Data) is { IsFounding: true } affiliation)
        {
            try
            {
                if (!await shared.Create(venue.LastRecord, stop))
                {
                    Affiliation.End(venue.Data);
                    throw new StorageException(
                        $"The prefix {shared.Etcd.Options.Prefix} in etcd belongs to a cluster that {venue.Data.Root} "
                        + "is no member of. To add a standby to that cluster, start it on an empty directory. "
                        + "For another venue, give another --etcd-prefix.");
                }

                (affiliation with { IsFounding = false }).SaveTo(venue.Data);
            }
            catch (EtcdUnavailableException silence)
            {
                await trouble.WaitOut(silence.Message, stop);
            }
        }
    }
}
