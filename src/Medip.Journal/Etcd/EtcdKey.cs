using System.Globalization;
using Etcdserverpb;
using Google.Protobuf;

namespace Medip.Journal;

/// <summary>
/// A key, with the parts of a transaction that concern it. Numbers are stored as text, for <c>etcdctl</c> to show.
/// </summary>
internal sealed class EtcdKey(string name)
{
    public ByteString Bytes { get; } = ByteString.CopyFromUtf8(name);

    /// <summary>The first key after all that are under this one, since 0 follows / in ASCII.</summary>
    public EtcdKey EndOfChildren => new(name + "0");

    public EtcdKey this[string child] => new($"{name}/{child}");

    /// <summary>Padded, so that keys sort as their numbers do.</summary>
    public EtcdKey this[long child] => this[FileNumber.Format(child)];

    public static long NumberIn(ReadOnlySpan<byte> text) => long.Parse(text, CultureInfo.InvariantCulture);

    public string NameOfChild(ByteString key) => key.ToStringUtf8()[(name.Length + 1)..];

    public Compare IsAbsent() => WasWrittenAt(0);

    public Compare WasWrittenAt(long revision) =>
        new() { Key = Bytes, Target = Compare.Types.CompareTarget.Mod, ModRevision = revision };

    public Compare Holds(long number) => new() { Key = Bytes, Target = Compare.Types.CompareTarget.Value, Value = Text(number) };

    public Compare IsLeasedBy(long lease) => new() { Key = Bytes, Target = Compare.Types.CompareTarget.Lease, Lease = lease };

    public RequestOp Get() => new() { RequestRange = new() { Key = Bytes } };

    public RequestOp GetUpTo(EtcdKey end) => new() { RequestRange = new() { Key = Bytes, RangeEnd = end.Bytes } };

    public RequestOp Put(ByteString value, long lease = 0) =>
        new() { RequestPut = new() { Key = Bytes, Value = value, Lease = lease } };

    public RequestOp Put(string text, long lease = 0) => Put(ByteString.CopyFromUtf8(text), lease);

    public RequestOp Put(long number) => Put(Text(number));

    public RequestOp Delete() => new() { RequestDeleteRange = new() { Key = Bytes } };

    public RequestOp DeleteUpTo(EtcdKey end) => new() { RequestDeleteRange = new() { Key = Bytes, RangeEnd = end.Bytes } };

    public override string ToString() => name;

    private static ByteString Text(long number) => ByteString.CopyFromUtf8(number.ToString(CultureInfo.InvariantCulture));
}
