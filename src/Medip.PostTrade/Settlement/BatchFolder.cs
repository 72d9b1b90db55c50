using Medip.Journal;

namespace Medip.PostTrade;

/// <summary>A batch as files: each instruction in both standards, and a manifest.</summary>
internal static class BatchFolder
{
    /// <summary>Writes the batch, with no sync, into a new folder of its name. The bytes are the same every time.</summary>
    public static void Write(IDisk disk, Batch batch, string parent, CancellationToken cancel)
    {
        var folder = Path.Combine(parent, batch.Name);
        if (disk.DirectoryExists(folder))
        {
            throw new IOException($"{folder} already exists. Remove it, or choose another folder.");
        }

        disk.CreateDirectory(folder);
        using var manifest = new Manifest(disk.Create(Path.Combine(folder, Manifest.FileName)), batch);
        foreach (var instruction in batch.Instructions)
        {
            cancel.ThrowIfCancellationRequested();
            manifest.Count(instruction);
            Add(instruction.Reference + ".fin", Iso15022.Write(instruction));
            Add(instruction.Reference + ".xml", Iso20022.Write(instruction));
        }

        manifest.Finish();

        void Add(string name, byte[] bytes)
        {
            disk.WriteUnsynced(Path.Combine(folder, name), bytes);
            manifest.List(name, bytes);
        }
    }
}
