using Microsoft.Data.Sqlite;

namespace Medip.PostTrade;

/// <summary>One SQLite connection and its prepared statements, for one thread at a time. Values bind to ?1, ?2...</summary>
internal sealed class Database : IDisposable
{
    private const int Corrupt = 11;
    private const int NotADatabase = 26;

    private readonly SqliteConnection connection;
    private readonly Dictionary<string, SqliteCommand> statements = [];
    private readonly string path;
    private readonly Action<RegisterUnusableException>? onDamage;

    public Database(string path, SqliteOpenMode mode, Action<RegisterUnusableException>? onDamage = null)
    {
        (this.path, this.onDamage) = (path, onDamage);
        connection = new SqliteConnection(
            new SqliteConnectionStringBuilder { DataSource = path, Mode = mode, Pooling = false }.ConnectionString);
        connection.Open();
    }

    /// <summary>Returns the number of rows changed.</summary>
    public int Run(string sql, params ReadOnlySpan<object?> values)
    {
        try
        {
            return Bind(sql, values).ExecuteNonQuery();
        }
        catch (SqliteException error) when (error.SqliteErrorCode is Corrupt or NotADatabase)
        {
            throw Damaged(error);
        }
    }

    public List<T> Query<T>(string sql, Func<SqliteDataReader, T> read, params ReadOnlySpan<object?> values)
    {
        try
        {
            using var reader = Bind(sql, values).ExecuteReader();
            var rows = new List<T>();
            while (reader.Read())
            {
                rows.Add(Row(reader, read));
            }

            return rows;
        }
        catch (SqliteException error) when (error.SqliteErrorCode is Corrupt or NotADatabase)
        {
            throw Damaged(error);
        }
    }

    /// <summary>The query's one number, or 0 if it has no row or gives null.</summary>
    public long Number(string sql, params ReadOnlySpan<object?> values) =>
        Query(sql, row => row.IsDBNull(0) ? 0 : row.GetInt64(0), values).SingleOrDefault();

    public void InTransaction(Action work)
    {
        Run("BEGIN IMMEDIATE");
        try
        {
            work();
            Run("COMMIT");
        }
        catch when (IsInTransaction())
        {
            Run("ROLLBACK");
            throw;
        }
    }

    public void Dispose()
    {
        foreach (var statement in statements.Values)
        {
            statement.Dispose();
        }

        connection.Dispose();
    }

    // After some errors, such as a full disk, SQLite has already rolled back.
    private bool IsInTransaction() => SQLitePCL.raw.sqlite3_get_autocommit(connection.Handle) == 0;

    private SqliteCommand Bind(string sql, ReadOnlySpan<object?> values)
    {
        if (!statements.TryGetValue(sql, out var statement))
        {
            statements[sql] = statement = new SqliteCommand(sql, connection);
            for (var i = 1; i <= values.Length; i++)
            {
                statement.Parameters.Add(new SqliteParameter { ParameterName = $"?{i}" });
            }
        }

        for (var i = 0; i < values.Length; i++)
        {
            statement.Parameters[i].Value = values[i] ?? DBNull.Value;
        }

        return statement;
    }

    // Damage that SQLite does not notice shows as a value that cannot be what was stored.
    private T Row<T>(SqliteDataReader reader, Func<SqliteDataReader, T> read)
    {
        try
        {
            return read(reader);
        }
        catch (Exception error)
            when (error is InvalidDataException or FormatException or ArgumentException or InvalidOperationException)
        {
            throw Damaged(error);
        }
    }

    private RegisterUnusableException Damaged(Exception error)
    {
        var damage = new RegisterUnusableException(path, $"is damaged ({error.Message})", error);
        onDamage?.Invoke(damage);
        return damage;
    }
}
