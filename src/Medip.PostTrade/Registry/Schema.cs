namespace Medip.PostTrade;

/// <summary>The register's tables. A change raises the version; there is no migration, since a register can be rebuilt.</summary>
internal static class Schema
{
    private const int Version = 1;

    // Dates are ISO 8601 text in market time. Prices and cash are decimal text, which SQLite's REAL would round.
    private const string Tables = """
        CREATE TABLE facts (number INTEGER PRIMARY KEY, date TEXT NOT NULL, kind TEXT NOT NULL, json TEXT NOT NULL) STRICT;
        CREATE INDEX facts_by_kind ON facts (kind, date);

        CREATE TABLE feed (
            recipient TEXT, sequence INTEGER, fact INTEGER NOT NULL, date TEXT NOT NULL, PRIMARY KEY (recipient, sequence)
        ) STRICT, WITHOUT ROWID;

        CREATE TABLE trades (
            id INTEGER PRIMARY KEY, fact INTEGER NOT NULL, date TEXT NOT NULL, time TEXT NOT NULL, isin TEXT NOT NULL,
            buyer TEXT NOT NULL, seller TEXT NOT NULL, quantity INTEGER NOT NULL, level TEXT NOT NULL,
            settlement_date TEXT NOT NULL, accrued TEXT NOT NULL, amount TEXT NOT NULL,
            status TEXT NOT NULL DEFAULT 'standing',
            cancelled_at TEXT, cancelled_by TEXT, cancellation_ground TEXT, cancellation_reason TEXT,
            anomalous INTEGER NOT NULL DEFAULT 0,
            batch INTEGER,
            outcome TEXT, outcome_date TEXT, outcome_reason TEXT
        ) STRICT;
        CREATE INDEX trades_by_date ON trades (date);
        CREATE INDEX trades_to_instruct ON trades (id) WHERE batch IS NULL AND status = 'standing';
        CREATE INDEX trades_failed ON trades (id) WHERE outcome = 'failed';

        CREATE TABLE batches (
            number INTEGER PRIMARY KEY, date TEXT NOT NULL, place INTEGER NOT NULL, kind TEXT NOT NULL, fact INTEGER NOT NULL,
            UNIQUE (date, place)
        ) STRICT;

        -- A row stands for a pair: the buyer's instruction and the seller's.
        CREATE TABLE instructions (batch INTEGER, trade INTEGER, PRIMARY KEY (batch, trade)) STRICT, WITHOUT ROWID;

        -- Both are numbers of facts: the day's latest close, and the latest that changed its reports.
        CREATE TABLE closed_days (date TEXT PRIMARY KEY, closed INTEGER NOT NULL, changed INTEGER NOT NULL) STRICT;
        """;

    public static void CreateIfEmpty(Database database)
    {
        if (database.Number("PRAGMA user_version") == 0 && database.Number("SELECT count(*) FROM sqlite_schema") == 0)
        {
            database.Run("PRAGMA journal_mode = WAL");
            database.InTransaction(() => database.Run($"{Tables} PRAGMA user_version = {Version};"));
        }
    }

    public static void Check(Database database, string path)
    {
        if (database.Number("PRAGMA user_version") is var version and not Version)
        {
            throw new RegisterUnusableException(path, $"has version {version}, and this release reads version {Version}");
        }
    }
}
