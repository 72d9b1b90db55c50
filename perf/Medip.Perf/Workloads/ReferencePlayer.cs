using Medip.Testing;

namespace Medip.Perf;

/// <summary>Plays a workload through the plain reference book, which only matches.</summary>
internal static class ReferencePlayer
{
    public static Tally Play(Line[] lines)
    {
        var tally = new Tally();
        Dictionary<int, ReferenceBook> books = [];
        foreach (var line in lines)
        {
            if (!books.TryGetValue(line.Instrument, out var book))
            {
                books[line.Instrument] = book = new(onYield: false, Count) { Matches = true };
            }

            if (line.Kind == LineKind.Quote)
            {
                book.Propose(line.Member, line.Price, line.Quantity, line.Offer, line.OfferQuantity);
            }
            else
            {
                // Takers go by negative numbers, so that none is taken for the maker of the same number.
                book.Accept(new(-line.Member - 1, line.Kind == LineKind.Buy, line.Price, line.Quantity));
            }
        }

        return tally;

        void Count(ReferenceBook.Fill fill) => tally.Add(
            fill.Resting.Owner, Math.Max(fill.Aggressor.Owner, -fill.Aggressor.Owner - 1), fill.Resting.Price, fill.Quantity);
    }
}
