using System.Buffers;
using System.Buffers.Binary;
using System.Text;
using Medip.Engine;
using Medip.Primitives;

namespace Medip.Server;

/// <summary>
/// Builds one journal record: entries, then the running hash after them. An entry is a tag and its fields, little-endian, and a
/// command's entry ends with its outcome. <c>docs/architecture.md</c> has the table; <see cref="RecordReader"/> is the inverse.
/// </summary>
internal sealed class RecordWriter
{
    /// <summary>Gives the time, the key and the session of the commands that follow.</summary>
    public const byte ContextTag = 128;

    /// <summary>A command as JSON.</summary>
    public const byte CommandTag = 129;

    private readonly ArrayBufferWriter<byte> buffer = new(1 << 16);

    public int Length => buffer.WrittenCount;

    public int Commands { get; private set; }

    public int Rejections { get; private set; }

    public void Context(Instant time, int key, int session)
    {
        var bytes = buffer.GetSpan(17);
        bytes[0] = ContextTag;
        BinaryPrimitives.WriteInt64LittleEndian(bytes[1..], time.Microseconds);
        BinaryPrimitives.WriteInt32LittleEndian(bytes[9..], key);
        BinaryPrimitives.WriteInt32LittleEndian(bytes[13..], session);
        buffer.Advance(17);
    }

    public void Trading(in TradingInput input, Reason outcome)
    {
        var bytes = buffer.GetSpan(64);
        bytes[0] = (byte)input.Action;
        BinaryPrimitives.WriteUInt16LittleEndian(bytes[1..], checked((ushort)input.Instrument));
        var length = 3;
        switch (input.Action)
        {
            case TradingAction.Propose:
                length += Quote(bytes[length..], input.Proposal.Bid, input.Proposal.BidQuantity);
                length += Quote(bytes[length..], input.Proposal.Offer, input.Proposal.OfferQuantity);
                break;
            case TradingAction.Accept:
                var (id, side, quantity, limit) = input.Acceptance;
                length += Quote(bytes[length..], limit, quantity);
                bytes[length++] = (byte)side;
                ((ReadOnlySpan<byte>)id).CopyTo(bytes[length..]);
                length += AcceptanceId.MaxBytes;
                break;
            case TradingAction.Confirm or TradingAction.Decline:
                BinaryPrimitives.WriteInt64LittleEndian(bytes[length..], input.ConsentRequest);
                length += sizeof(long);
                break;
        }

        bytes[length] = (byte)outcome;
        buffer.Advance(length + 1);
        Count(outcome);
    }

    public void Command(StoredCommand command, Reason outcome)
    {
        buffer.Write([CommandTag, checked((byte)command.Name.Length)]);
        Encoding.ASCII.GetBytes(command.Name, buffer);
        BinaryPrimitives.WriteInt32LittleEndian(buffer.GetSpan(sizeof(int)), command.Json.Length);
        buffer.Advance(sizeof(int));
        buffer.Write(command.Json);
        buffer.Write([(byte)outcome]);
        Count(outcome);
    }

    /// <summary>The whole record, valid until <see cref="Clear"/>.</summary>
    public ReadOnlyMemory<byte> Finish(ulong hash)
    {
        BinaryPrimitives.WriteUInt64LittleEndian(buffer.GetSpan(sizeof(ulong)), hash);
        buffer.Advance(sizeof(ulong));
        return buffer.WrittenMemory;
    }

    public void Clear()
    {
        buffer.ResetWrittenCount();
        (Commands, Rejections) = (0, 0);
    }

    private void Count(Reason outcome) => (Commands, Rejections) = (Commands + 1, Rejections + (outcome == Reason.None ? 0 : 1));

    private static int Quote(Span<byte> bytes, Price price, Quantity quantity)
    {
        BinaryPrimitives.WriteInt32LittleEndian(bytes, price.Millionths);
        BinaryPrimitives.WriteInt64LittleEndian(bytes[sizeof(int)..], quantity.Euros);
        return sizeof(int) + sizeof(long);
    }
}
