using System.Globalization;
using System.Text.RegularExpressions;
using Medip.Primitives;

namespace Medip.PostTrade;

/// <summary>The references by which a depository knows a trade (Annex I). The longest fills SWIFT's 16 characters.</summary>
internal static partial class References
{
    public static string Common(long tradeId) => string.Create(CultureInfo.InvariantCulture, $"MDP{tradeId:D11}");

    public static string Instruction(long tradeId, Side side) => Instruction(Common(tradeId), side);

    public static string Instruction(string common, Side side) => common + (side == Side.Buy ? 'B' : 'S');

    /// <summary>The common reference of a futures delivery.</summary>
    public static string Delivery(long deliveryId) => string.Create(CultureInfo.InvariantCulture, $"MDF{deliveryId:D11}");

    public static bool IsDelivery(string reference) => DeliveryPattern().IsMatch(reference);

    public static string Cancellation(string instruction) => instruction + 'C';

    /// <summary>
    /// The trade that a common reference or an instruction's names, in any letter case; else null. A cancellation's names
    /// none, since what a depository says of it is not the trade's outcome.
    /// </summary>
    public static long? TradeOf(string reference) => Pattern().Match(reference) is { Success: true } match
        ? long.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture)
        : null;

    [GeneratedRegex(@"\AMDP([0-9]{11})[BS]?\z", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Pattern();

    [GeneratedRegex(@"\AMDF[0-9]{11}[BS]?\z", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DeliveryPattern();
}
