namespace Medip.Journal;

/// <summary>Stored data cannot be used as asked. The message is written for the operator.</summary>
internal class StorageException(string message) : Exception(message)
{
    public static StorageException LaterFormat(string path, long found, int known) => new(
        $"{path} has format version {found}, and this release reads up to version {known}. " +
        "Use the release of Medip that wrote it, or a later one.");
}
