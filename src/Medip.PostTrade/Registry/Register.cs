using System.Collections.Concurrent;
using Medip.Journal;
using Medip.Primitives;
using Microsoft.Data.Sqlite;

namespace Medip.PostTrade;

/// <summary>
/// Every fact, and the trades and batches that follow from them, in SQLite (Art. 23). One thread applies facts; any thread may
/// read meanwhile, through <see cref="FactQueries"/>, <see cref="TradeQueries"/> and <see cref="BatchQueries"/>.
/// Whatever finds the file damaged throws <see cref="RegisterUnusableException"/>.
/// </summary>
internal sealed class Register : IDisposable
{
    /// <summary>How many rows a long answer reads at a time. No lock or connection is held between pages.</summary>
    public const int PageSize = 1000;

    private const string PositionSql = "SELECT max(number) FROM facts";

    private readonly string path;
    private readonly RegisterWriter? writer;
    private readonly ConcurrentStack<Database> idleReaders = [];
    private DirectoryInfo? temporaryFolder;
    private long position;
    private volatile bool disposed;

    private Register(string path, StoredJson json, bool writable)
    {
        (this.path, Json) = (path, json);
        var database = new Database(path, writable ? SqliteOpenMode.ReadWrite : SqliteOpenMode.ReadOnly, Report);
        try
        {
            if (writable)
            {
                // In WAL mode a power cut then loses the last commits whole, and they are applied again.
                database.Run("PRAGMA synchronous = NORMAL");
                Schema.CreateIfEmpty(database);
            }

            Schema.Check(database, path);
            position = database.Number(PositionSql);
        }
        catch
        {
            database.Dispose();
            throw;
        }

        if (writable)
        {
            writer = new RegisterWriter(database, json);
        }
        else
        {
            idleReaders.Push(database);
        }
    }

    /// <summary>Raised on whichever thread finds the file damaged, before its call throws.</summary>
    public event Action<RegisterUnusableException>? Damaged;

    /// <summary>The number of the last fact applied. Facts are numbered from 1.</summary>
    public long Position => writer is null ? Read(database => database.Number(PositionSql)) : Volatile.Read(ref position);

    public StoredJson Json { get; }

    /// <summary>Opens the file, or creates it for its owner alone.</summary>
    public static Register Open(string path, StoredJson json)
    {
        if (!File.Exists(path))
        {
            // A log left by a deleted register must not be played into the new one.
            Delete(path);
            LocalDisk.Instance.Create(path).Dispose();
        }

        return new Register(path, json, writable: true);
    }

    /// <summary>Works whether or not a server is writing the file (Annex N).</summary>
    public static Register OpenReadOnly(string path, StoredJson json)
    {
        try
        {
            return new Register(path, json, writable: false);
        }
        catch (SqliteException error)
        {
            throw new RegisterUnusableException(path, $"cannot be opened ({error.Message})", error);
        }
    }

    /// <summary>An empty register that is deleted when it is disposed.</summary>
    public static Register OpenTemporary(StoredJson json)
    {
        var folder = Directory.CreateTempSubdirectory("medip-register-");
        var register = Open(Path.Combine(folder.FullName, "register.db"), json);
        register.temporaryFolder = folder;
        return register;
    }

    /// <summary>Deletes a register that is not open, with SQLite's files beside it.</summary>
    public static void Delete(string path)
    {
        foreach (var file in (string[])[path, path + "-wal", path + "-shm"])
        {
            File.Delete(file);
        }
    }

    /// <summary>Stores consecutive facts and their effects in one transaction. Those already applied are passed over.</summary>
    public void Apply(long firstNumber, IReadOnlyList<Fact> facts)
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(firstNumber);
        if (writer is null)
        {
            throw new InvalidOperationException("The register is open for reading only.");
        }

        var applied = position + 1 - firstNumber;
        if (applied < 0)
        {
            throw new InvalidOperationException($"The register ends at fact {position}; fact {firstNumber} leaves a gap.");
        }

        if (applied < facts.Count)
        {
            writer.Store(firstNumber, facts, (int)applied);
            Volatile.Write(ref position, firstNumber + facts.Count - 1);
        }
    }

    /// <summary>Reads the whole file to find damage, which opening it alone may not.</summary>
    public void Verify()
    {
        if (Read(database => database.Query("PRAGMA integrity_check(1)", row => row.GetString(0)))[0] is var verdict and not "ok")
        {
            var damage = new RegisterUnusableException(path, $"is damaged ({verdict.ReplaceLineEndings(" ")})");
            Report(damage);
            throw damage;
        }
    }

    /// <summary>Lends a read-only connection. There are as many as there have been threads reading at once.</summary>
    public T Read<T>(Func<Database, T> query)
    {
        ObjectDisposedException.ThrowIf(disposed, this);
        var database = idleReaders.TryPop(out var idle) ? idle : new Database(path, SqliteOpenMode.ReadOnly, Report);
        try
        {
            return query(database);
        }
        finally
        {
            idleReaders.Push(database);
            if (disposed)
            {
                CloseReaders();
            }
        }
    }

    /// <summary>Reads page after page, each starting after the last row of the one before, until one is short.</summary>
    public IEnumerable<T> ReadPages<T>(Func<Database, T?, List<T>> pageAfter)
        where T : class
    {
        List<T>? page = null;
        do
        {
            page = Read(database => pageAfter(database, page?[^1]));
            foreach (var row in page)
            {
                yield return row;
            }
        }
        while (page.Count == PageSize);
    }

    public void Dispose()
    {
        disposed = true;
        CloseReaders();

        // The writer closes last, so that it folds the log into the file.
        writer?.Dispose();
        temporaryFolder?.Delete(recursive: true);
        temporaryFolder = null;
    }

    private void Report(RegisterUnusableException damage) => Damaged?.Invoke(damage);

    private void CloseReaders()
    {
        while (idleReaders.TryPop(out var reader))
        {
            reader.Dispose();
        }
    }
}
