namespace Medip.Files;

/// <summary>A table that a user gives us, as delimited text or an xlsx workbook. Its name is used only in errors.</summary>
internal sealed record InputFile(string Name, byte[] Bytes, FileLimits Limits)
{
    public InputFile(string name, byte[] bytes)
        : this(name, bytes, FileLimits.Default)
    {
    }

    /// <summary>Loads a file or a pipe, and gives up as soon as it proves too large.</summary>
    /// <exception cref="FileRefusedException">It is too large, or cannot be opened.</exception>
    public static InputFile Load(string path, FileLimits? limits = null)
    {
        limits ??= FileLimits.Default;
        var errors = new ErrorList(path, limits.Errors);
        try
        {
            using var stream = File.OpenRead(path);
            var length = stream.CanSeek ? stream.Length : 0;
            CheckSize(length, limits, errors);
            using var bytes = new MemoryStream((int)length);
            var block = new byte[1 << 16];
            while (stream.Read(block) is > 0 and var count)
            {
                CheckSize(bytes.Length + count, limits, errors);
                bytes.Write(block, 0, count);
            }

            return new InputFile(path, bytes.Length == bytes.Capacity ? bytes.GetBuffer() : bytes.ToArray(), limits);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw errors.Fatal(null, e switch
            {
                _ when Directory.Exists(path) => "This is a folder. Give a CSV or xlsx file.",
                FileNotFoundException or DirectoryNotFoundException or ArgumentException => "There is no such file.",
                _ => $"The file cannot be opened: {e.Message}",
            });
        }
    }

    /// <summary>Reads every row, or none. <paramref name="read"/> returns null for a row that is not sound.</summary>
    /// <exception cref="FileRefusedException">With every error of the file.</exception>
    public IReadOnlyList<Numbered<T>> Read<T>(IReadOnlyList<Column> columns, Func<Row, T?> read)
        where T : class => Read(columns, passOver: _ => false, read);

    /// <summary>The same, without the rows that are none of the caller's business.</summary>
    public IReadOnlyList<Numbered<T>> Read<T>(IReadOnlyList<Column> columns, Func<Row, bool> passOver, Func<Row, T?> read)
        where T : class
    {
        var items = new List<Numbered<T>>();
        foreach (var row in Rows(columns).Where(row => !passOver(row)))
        {
            var item = read(row);
            if (row.IsSound)
            {
                items.Add(new(row.Line, item ?? throw new InvalidOperationException($"Line {row.Line} gave nothing.")));
            }
        }

        return items;
    }

    /// <summary>The rows, one at a time. Act on none until the sequence has ended, which is when errors surface.</summary>
    /// <exception cref="FileRefusedException">With every error of the file, the caller's included.</exception>
    public IEnumerable<Row> Rows(IReadOnlyList<Column> columns)
    {
        var errors = new ErrorList(Name, Limits.Errors);
        CheckSize(Bytes.Length, Limits, errors);
        var sources = Workbook.Recognises(Bytes) ? Workbook.Sheets(this, errors) : DelimitedText.Readings(this, errors);
        var table = new TableBody(Header.Find(sources, columns, errors), Limits, errors);
        foreach (var row in table.Rows())
        {
            yield return row;
        }

        errors.ThrowIfAny();
    }

    private static void CheckSize(long length, FileLimits limits, ErrorList errors)
    {
        if (length > limits.Bytes)
        {
            throw errors.Fatal(null, $"The file is larger than the limit of {FileLimits.Size(limits.Bytes)}. Split it.");
        }
    }
}
