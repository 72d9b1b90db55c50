namespace Medip.Testing;

/// <summary>The names of a simulated disk. Each change is atomic, and unsynced changes survive a power cut in any mix.</summary>
internal sealed class SimulatedTree
{
    private readonly Node _root = new(null);
    private readonly List<Change> _unsynced = [];
    private long _changes;

    public Node? Find(string path) => Path.GetFullPath(path)
        .Split(Path.DirectorySeparatorChar, StringSplitOptions.RemoveEmptyEntries)
        .Aggregate((Node?)_root, (folder, name) => folder?.Children.GetValueOrDefault(name));

    public Node Folder(string path) =>
        Find(path) is { Content: null } folder ? folder : throw new DirectoryNotFoundException($"There is no folder {path}.");

    /// <summary>Gives a node a name, another name, or with a null path none.</summary>
    public void Move(Node node, string? path)
    {
        var full = path is null ? null : Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        var to = full is null ? null : new Place(Folder(Path.GetDirectoryName(full)!), Path.GetFileName(full));
        if (to?.Folder.Children.GetValueOrDefault(to.Name) is { } replaced)
        {
            replaced.Place = null;
        }

        _unsynced.Add(new Change(++_changes, node, node.Place, to));
        node.Place?.Folder.Children.Remove(node.Place.Name);
        to?.Folder.Children[to.Name] = node;
        node.Place = to;
    }

    /// <summary>A move between two folders is sure only once the folder it went to is synced.</summary>
    public void Sync(Node folder)
    {
        bool Belongs(Change change) => (change.To ?? change.From)!.Folder == folder;
        _unsynced.FindAll(Belongs).ForEach(Persist);
        _unsynced.RemoveAll(Belongs);
    }

    public void CutPower(Random luck)
    {
        _unsynced.FindAll(_ => luck.Next(2) == 0).ForEach(Persist);
        _unsynced.Clear();
        Restore(_root, luck);
    }

    private static void Persist(Change change)
    {
        var (node, to) = (change.Node, change.To);
        if (change.Number < node.DurableChange)
        {
            return;
        }

        if (node.DurablePlace is { } old && old.Folder.DurableChildren.GetValueOrDefault(old.Name) == node)
        {
            old.Folder.DurableChildren.Remove(old.Name);
        }

        to?.Folder.DurableChildren[to.Name] = node;
        (node.DurablePlace, node.DurableChange) = (to, change.Number);
    }

    private static void Restore(Node node, Random luck)
    {
        node.Content?.CutPower(luck);
        node.Place = node.DurablePlace;
        node.Children.Clear();
        foreach (var (name, child) in node.DurableChildren)
        {
            node.Children[name] = child;
            Restore(child, luck);
        }
    }

    /// <summary>A file, or without content a folder.</summary>
    internal sealed class Node(SimulatedContent? content)
    {
        public SimulatedContent? Content => content;

        public SortedDictionary<string, Node> Children { get; } = new(StringComparer.Ordinal);

        public SortedDictionary<string, Node> DurableChildren { get; } = new(StringComparer.Ordinal);

        public Place? Place { get; set; }

        public Place? DurablePlace { get; set; }

        public long DurableChange { get; set; }

        public IEnumerable<Node> AndAllBelow() => Children.Values.SelectMany(child => child.AndAllBelow()).Prepend(this);
    }

    internal sealed record Place(Node Folder, string Name);

    private sealed record Change(long Number, Node Node, Place? From, Place? To);
}
