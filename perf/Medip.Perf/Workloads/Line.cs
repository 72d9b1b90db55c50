namespace Medip.Perf;

/// <summary>One command of a workload. Prices are hundredths and quantities millions.</summary>
/// <param name="Member">Makers and takers are numbered apart: maker 100 is not taker 100.</param>
/// <param name="Price">A quote's bid, or an acceptance's limit.</param>
internal readonly record struct Line(
    LineKind Kind, ushort Instrument, ushort Member, ushort Quantity, int Price, int Offer = 0, ushort OfferQuantity = 0)
{
    /// <summary>Reads what <see cref="ToString"/> writes, or gives null.</summary>
    public static Line? Parse(string text) => text.Split(',') switch
    {
        ["Q", var i, var maker, var bid, var bidSize, var offer, var offerSize]
            when Small(i, out var instrument) && Small(maker, out var member) && Small(bidSize, out var quantity)
            && Small(offerSize, out var offerQuantity) && Level(bid, out var price) && Level(offer, out var offerPrice)
            => new(LineKind.Quote, instrument, member, quantity, price, offerPrice, offerQuantity),
        ["A", var i, var taker, var side and ("B" or "S"), var limit, var size]
            when Small(i, out var instrument) && Small(taker, out var member) && Small(size, out var quantity)
            && Level(limit, out var price)
            => new(side == "B" ? LineKind.Buy : LineKind.Sell, instrument, member, quantity, price),
        _ => null,
    };

    public override string ToString() => Kind == LineKind.Quote
        ? $"Q,{Instrument},{Member},{Price},{Quantity},{Offer},{OfferQuantity}"
        : $"A,{Instrument},{Member},{(Kind == LineKind.Buy ? 'B' : 'S')},{Price},{Quantity}";

    private static bool Small(string text, out ushort value) => ushort.TryParse(text, out value);

    private static bool Level(string text, out int value) => int.TryParse(text, out value) && value is > 0 and <= 100_000;
}

internal enum LineKind : byte
{
    Quote,
    Buy,
    Sell,
}
