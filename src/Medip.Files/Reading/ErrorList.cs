namespace Medip.Files;

/// <summary>Collects a file's errors so that its author can mend them all in one go.</summary>
internal sealed class ErrorList(string file, int capacity)
{
    private readonly List<FileError> _listed = [];
    private int _unlisted;

    public void Add(int? line, string? column, string message)
    {
        if (_listed.Count < capacity)
        {
            _listed.Add(new FileError(file, line, column, message));
        }
        else
        {
            _unlisted++;
        }
    }

    /// <summary>An error past which nothing can be read, with all that came before it.</summary>
    public FileRefusedException Fatal(int? line, string message) =>
        new([.. _listed, new FileError(file, line, null, message)], _unlisted);

    public void ThrowIfAny()
    {
        if (_listed.Count + _unlisted > 0)
        {
            throw new FileRefusedException(_listed, _unlisted);
        }
    }
}
