using System.Buffers;
using System.Globalization;
using System.Security.Cryptography;
using System.Text.Json;
using Medip.Journal;
using Medip.Primitives;

namespace Medip.PostTrade;

/// <summary>Writes a batch's hashes, counts and totals as its files go by, so that a large batch needs little memory.</summary>
internal sealed class Manifest : IDisposable
{
    public const string FileName = "manifest.json";
    private const int Version = 1;
    private const int ChunkBytes = 64 * 1024;

    private readonly IDiskFile file;
    private readonly ArrayBufferWriter<byte> buffer = new();
    private readonly Utf8JsonWriter json;
    private Totals receive;
    private Totals deliver;
    private long files;
    private long written;

    public Manifest(IDiskFile file, Batch batch)
    {
        this.file = file;
        json = new Utf8JsonWriter(buffer, new JsonWriterOptions { Indented = true, NewLine = "\n" });
        json.WriteStartObject();
        json.WriteNumber("version", Version);
        json.WriteString("batch", batch.Name);
        json.WriteNumber("number", batch.Number);
        json.WriteString("date", $"{batch.Date:O}");
        json.WriteString("kind", batch.Kind.ToString().ToLowerInvariant());
        json.WriteStartObject("sha256");
    }

    public void Count(Instruction instruction)
    {
        ref var totals = ref instruction.Side == Side.Buy ? ref receive : ref deliver;
        totals = new Totals(totals.Count + 1, totals.Quantity + instruction.Quantity, totals.Amount + instruction.Amount);
    }

    public void List(string name, byte[] bytes)
    {
        json.WriteString(name, Convert.ToHexStringLower(SHA256.HashData(bytes)));
        files++;
        if (json.BytesPending + buffer.WrittenCount >= ChunkBytes)
        {
            Flush();
        }
    }

    public void Finish()
    {
        json.WriteEndObject();
        json.WriteNumber("files", files);
        json.WriteNumber("instructions", receive.Count + deliver.Count);
        Write("receive", receive);
        Write("deliver", deliver);
        json.WriteEndObject();
        json.Flush();
        buffer.Write("\n"u8);
        Flush();
    }

    public void Dispose()
    {
        json.Dispose();
        file.Dispose();
    }

    // Totals are strings, which no reader takes for binary floating point.
    private void Write(string name, Totals totals)
    {
        json.WriteStartObject(name);
        json.WriteNumber("instructions", totals.Count);
        json.WriteString("quantity", totals.Quantity.ToString(CultureInfo.InvariantCulture));
        json.WriteString("amount", totals.Amount.ToString("F2", CultureInfo.InvariantCulture));
        json.WriteEndObject();
    }

    private void Flush()
    {
        json.Flush();
        file.Write(written, buffer.WrittenSpan);
        written += buffer.WrittenCount;
        buffer.ResetWrittenCount();
    }

    private readonly record struct Totals(long Count, decimal Quantity, decimal Amount);
}
