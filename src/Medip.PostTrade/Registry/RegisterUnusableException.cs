namespace Medip.PostTrade;

/// <summary>The register's file is damaged, absent or of another version. The cure is to rebuild it.</summary>
internal sealed class RegisterUnusableException(string path, string problem, Exception? cause = null)
    : IOException($"The register {path} {problem}. It can be deleted and rebuilt from the sealed facts.", cause);
