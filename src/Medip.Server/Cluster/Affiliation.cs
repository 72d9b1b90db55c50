using System.Security.Cryptography;
using System.Text;
using Medip.Journal;

namespace Medip.Server;

/// <summary>
/// The file that ties a data directory to one cluster. A directory gets it by founding a cluster or while still empty, and is not
/// served alone while it has it. So every member's history is a part of the same one.
/// </summary>
/// <param name="IsFounding">The directory has yet to learn whether etcd gave it the prefix.</param>
internal sealed record Affiliation(string Cluster, bool IsFounding = false)
{
    private const int IdLength = 32;
    private const string Founding = "founding";

    public static Affiliation New() => new(RandomNumberGenerator.GetHexString(IdLength, lowercase: true), IsFounding: true);

    public static Affiliation? Of(DataDirectory data)
    {
        if (!data.Disk.FileExists(PathIn(data)))
        {
            return null;
        }

        return Encoding.ASCII.GetString(data.Disk.ReadAllBytes(PathIn(data))).TrimEnd().Split(' ') switch
        {
            [{ Length: IdLength } id] => new(id),
            [{ Length: IdLength } id, Founding] => new(id, IsFounding: true),
            _ => throw new DamagedFileException(PathIn(data), 0, "it should hold the id of a cluster"),
        };
    }

    public static void RequireNone(DataDirectory data)
    {
        if (Of(data) is not null)
        {
            throw new StorageException(
                $"{data.Root} belongs to a cluster, and served alone it would become a second venue. Give --etcd. "
                + "If the cluster is gone for good, run 'medip cluster leave' first.");
        }
    }

    public static void End(DataDirectory data)
    {
        data.Disk.Delete(PathIn(data));
        data.Disk.SyncDirectory(data.Root);
    }

    public Affiliation SaveTo(DataDirectory data)
    {
        data.Disk.WriteAtomically(PathIn(data), Encoding.ASCII.GetBytes(IsFounding ? $"{Cluster} {Founding}\n" : $"{Cluster}\n"));
        return this;
    }

    private static string PathIn(DataDirectory data) => Path.Combine(data.Root, "cluster");
}
