using System.Text;

namespace Medip.Testing;

internal static class Mutation
{
    private static readonly string[] Pieces =
        ["\"", ";", ",", ".", "\n", "\r", "\0", "-", "%", "E+99", "E-99", "0", "9999", "/", ":", "#", "\u0303", "\uFFFF", "<",
            "Z"];

    /// <summary>Up to three edits: a byte changed, some taken out, or something put in that means much to a parser.</summary>
    public static byte[] Mutate(byte[] original, Random random, bool keepLength = false)
    {
        var bytes = original.ToList();
        for (var edits = random.Next(1, 4); edits > 0 && bytes.Count > 0; edits--)
        {
            var at = random.Next(bytes.Count);
            switch (keepLength ? 0 : random.Next(3))
            {
                case 0:
                    bytes[at] = (byte)random.Next(256);
                    break;
                case 1:
                    bytes.RemoveRange(at, Math.Min(random.Next(1, 6), bytes.Count - at));
                    break;
                default:
                    bytes.InsertRange(at, Encoding.UTF8.GetBytes(Pieces[random.Next(Pieces.Length)]));
                    break;
            }
        }

        return [.. bytes];
    }
}
