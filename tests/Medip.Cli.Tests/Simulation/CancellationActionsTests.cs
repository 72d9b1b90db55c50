namespace Medip.Cli.Tests;

public sealed class CancellationActionsTests
{
    // The fair values are 93.10 and 93.30, so a buyer wins above 93.40. Two dealers use the id a1.
    private const string Day = """
        time,id,participant,action,isin,side,quantity,price,bid_quantity,bid,offer,offer_quantity,ref
        2026-12-21T09:00:00,p1,MM1,propose,PTOTEAOE0005,,,,10000000,93.10,93.41,20000000,
        2026-12-21T09:00:00,a1,DL1,accept,PTOTEAOE0005,buy,10000000,93.41,,,,,
        2026-12-21T09:00:00,a1,DL2,accept,PTOTEAOE0005,buy,10000000,93.41,,,,,
        2026-12-21T09:00:00,p2,MM2,propose,PTOTEAOE0005,,,,10000000,92.90,93.10,10000000,
        2026-12-21T09:00:00,s1,AD1,accept,PTOTEAOE0005,sell,1000000,92.90,,,,,
        2026-12-21T09:00:10,y1,MM2,confirm,,,,,,,,,s1
        2026-12-21T09:15:00,c1,DL2,request_cancel,,,,,,,,,a1
        2026-12-21T09:16:00,outsider,MM3,request_cancel,,,,,,,,,p2
        2026-12-21T09:17:00,no-trade,MM1,request_cancel,,,,,,,,,p1
        2026-12-21T09:18:00,unasked,MM1,refuse_cancel,,,,,,,,,p2
        2026-12-21T09:29:59,early,MM2,fair_quote,,,,,,93.10,93.30,,s1
        2026-12-21T09:30:00,q1,MM2,fair_quote,,,,,,93.10,93.30,,a1
        2026-12-21T09:31:00,party,MM1,fair_quote,,,,,,93.10,93.30,,a1
        2026-12-21T09:32:00,twice,MM2,fair_quote,,,,,,93.10,93.30,,a1
        2026-12-21T09:33:00,q2,MM3,fair_quote,,,,,,93.00,93.20,,a1
        2026-12-21T09:34:00,q3,MM4,fair_quote,,,,,,93.20,93.40,,a1
        2026-12-21T09:35:00,q4,DL1,fair_quote,,,,,,80.00,80.10,,a1
        2026-12-21T09:36:00,q5,AD1,fair_quote,,,,,,99.00,99.10,,a1
        2026-12-21T12:00:00,c2,AD1,request_cancel,,,,,,,,,s1
        2026-12-21T12:01:00,c3,MM2,refuse_cancel,,,,,,,,,y1
        2026-12-21T12:02:00,c4,MM1,request_cancel,,,,,,,,,p2
        2026-12-21T18:30:00,c5,MM2,request_cancel,,,,,,,,,y1
        2026-12-21T18:30:01,late,MM2,request_cancel,,,,,,,,,p2
        """;

    [Theory]
    [InlineData("direct")]
    [InlineData("grpc")]
    public async Task A_day_of_requests_refusals_and_a_poll_gives_its_files(string via)
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder.PathTo("commands.csv"), Day);

        (await MedipCommand.Simulate(folder.PathTo("commands.csv"), folder.PathTo("out"), "--via", via)).Succeeded();

        Assert.Equal(
            ["DL1 MM1 standing", "DL2 MM1 cancelled", "MM1 MM2 standing", "MM2 AD1 cancelled"], Cells("trades.csv", 3, 4, 12));
        Assert.Equal(
            [
                "outsider not_permitted", "no-trade no_request", "unasked no_request", "early no_request", "party not_permitted",
                "twice no_request", "late no_request",
            ],
            Cells("rejections.csv", 0, 1));
        Assert.Equal(["93.100000 93.410000 20000000"], Cells("bulletin.csv", 3, 4, 6));
        Assert.Equal(
            ["1B", "1S", "3B", "3S", "4B", "4BC", "4S", "4SC"],
            Directory.GetFiles(folder.PathTo("out"), "*.fin", SearchOption.AllDirectories)
                .Select(file => Path.GetFileNameWithoutExtension(file)["MDP".Length..].TrimStart('0'))
                .Order(StringComparer.Ordinal));

        IEnumerable<string> Cells(string file, params int[] columns) => File.ReadLines(folder.PathTo("out", file)).Skip(1)
            .Select(line => string.Join(' ', columns.Select(column => line.Split(',')[column])));
    }
}
