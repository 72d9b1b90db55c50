using System.Collections.Immutable;
using System.Text;
using Medip.Engine;
using Medip.Files;
using Medip.Server;
using FileKind = Medip.V1.FileKind;

namespace Medip.Cli;

/// <summary>The demo's instruments, participants and starting prices, which are inside the program.</summary>
internal static class SampleMarket
{
    public const string VisitingDealer = "GUEST";
    public const string VisitingMaker = "GUEST-MM";

    /// <summary>When a trade at the sample prices would have settled.</summary>
    public static readonly DateOnly PricesSettle = new(2026, 10, 5);

    private static readonly byte[] Visitors = Encoding.UTF8.GetBytes($"""
        code,name,ot_role,bt_role,country,bic,csd,account
        {VisitingDealer},Guest Dealer,dealer,dealer,PT,TSTYPT20,euroclear,90098
        {VisitingMaker},Guest Maker,maker,maker,PT,TSTZPT20,clearstream,90099
        """);

    public static async Task Load(Venue venue, CancellationToken cancel)
    {
        await ReferenceFiles.Load(venue, FileKind.Participants, Embedded("participants.csv"), cancel);
        await ReferenceFiles.Load(venue, FileKind.Participants, new("visitors", Visitors), cancel);
        await ReferenceFiles.Load(venue, FileKind.Instruments, Embedded("instruments.csv"), cancel);

        // The rulebook's 30 seconds pass in a blink on the demo's clock.
        var longer = ImmutableSortedDictionary<string, string>.Empty.Add("consent_seconds", "600");
        await venue.Execute(null, new ChangeRulebook(longer, null, true));
    }

    public static Dictionary<string, decimal> Prices()
    {
        var (isin, price) = (Column.Text("isin"), Column.Number("clean_price"));
        return Embedded("prices.csv").Rows([isin, price]).ToDictionary(row => row.Code(isin)!, row => row.Decimal(price)!.Value);
    }

    private static InputFile Embedded(string name)
    {
        using var stream = typeof(SampleMarket).Assembly.GetManifestResourceStream(name)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return new(name, bytes);
    }
}
