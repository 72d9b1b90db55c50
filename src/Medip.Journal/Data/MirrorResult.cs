namespace Medip.Journal;

internal enum MirrorResult
{
    /// <summary>No file had appeared or changed since the pass before. Some may have gone.</summary>
    NothingNew,

    Copied,

    /// <summary>A file went between being listed and being read.</summary>
    Raced,
}
