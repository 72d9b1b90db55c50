using System.Buffers.Binary;
using System.Text;
using Medip.Engine;
using Medip.Primitives;

namespace Medip.Server;

internal enum EntryKind
{
    Context = 1,
    Trading = 2,
    Command = 3,
}

/// <summary>Steps through the entries of a record that <see cref="RecordWriter"/> made.</summary>
internal sealed class RecordReader(ReadOnlyMemory<byte> record)
{
    private ReadOnlyMemory<byte> rest = record[..^sizeof(ulong)];

    /// <summary>The running hash after the record's last entry.</summary>
    public ulong Hash => BinaryPrimitives.ReadUInt64LittleEndian(record.Span[^sizeof(ulong)..]);

    public EntryKind Kind { get; private set; }

    public Instant Time { get; private set; }

    /// <summary>The key with which the command was given.</summary>
    public int Key { get; private set; }

    public int Session { get; private set; }

    public TradingInput Input { get; private set; }

    public Command? Command { get; private set; }

    /// <summary>Why the command was rejected, or <see cref="Reason.None"/>.</summary>
    public Reason Outcome { get; private set; }

    public bool MoveNext()
    {
        if (rest.IsEmpty)
        {
            return false;
        }

        switch (Byte())
        {
            case RecordWriter.ContextTag:
                (Kind, Time, Key, Session) = (EntryKind.Context, new(Long()), Int(), Int());
                break;
            case RecordWriter.CommandTag:
                var name = Encoding.ASCII.GetString(Take(Byte()));
                (Kind, Command, Outcome) = (EntryKind.Command, VenueState.Json.Read<Command>(name, Take(Int())), (Reason)Byte());
                break;
            case var tag:
                (Kind, Input, Outcome) = (EntryKind.Trading, Trading((TradingAction)tag), (Reason)Byte());
                break;
        }

        return true;
    }

    private TradingInput Trading(TradingAction action)
    {
        var input = new TradingInput(action, BinaryPrimitives.ReadUInt16LittleEndian(Take(sizeof(ushort))));
        switch (action)
        {
            case TradingAction.Propose:
                return input with { Proposal = new(new(Int()), new(Long()), new(Int()), new(Long())) };
            case TradingAction.Accept:
                var (limit, quantity, side, id) = (new Price(Int()), new Quantity(Long()), (Side)Byte(), default(AcceptanceId));
                Take(AcceptanceId.MaxBytes).CopyTo(id);
                return input with { Acceptance = new(id, side, quantity, limit) };
            case TradingAction.Confirm or TradingAction.Decline:
                return input with { ConsentRequest = Long() };
            default:
                return action is > TradingAction.None and <= TradingAction.ResumeAll
                    ? input
                    : throw new InvalidDataException($"An entry has the tag {(byte)action}, which this release does not know.");
        }
    }

    private byte Byte() => Take(1)[0];

    private int Int() => BinaryPrimitives.ReadInt32LittleEndian(Take(sizeof(int)));

    private long Long() => BinaryPrimitives.ReadInt64LittleEndian(Take(sizeof(long)));

    private ReadOnlySpan<byte> Take(int count)
    {
        var bytes = (uint)count <= rest.Length
            ? rest.Span[..count]
            : throw new InvalidDataException("An entry runs past the end of its record.");
        rest = rest[count..];
        return bytes;
    }
}
