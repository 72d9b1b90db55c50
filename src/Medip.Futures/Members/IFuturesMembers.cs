using Medip.Primitives;

namespace Medip.Futures;

/// <summary>The venue's members. The answers must come from journalled state, so that a replay gets the same ones.</summary>
internal interface IFuturesMembers
{
    /// <summary>All that are told of what happens in the market.</summary>
    IEnumerable<string> Codes { get; }

    /// <summary>Why this member, or unknown code, may not trade now; null if it may.</summary>
    Rejection? Bar(string code);

    /// <summary>The account of a member that has traded, even if it has left since.</summary>
    DeliveryAccount AccountOf(string code);
}
