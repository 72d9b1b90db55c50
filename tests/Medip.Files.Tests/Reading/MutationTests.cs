using System.Text;
using static Medip.Testing.Mutation;

namespace Medip.Files.Tests;

/// <summary>Whatever is done to a file, it is read or refused: no other exception escapes, and the reading ends.</summary>
public class MutationTests
{
    private const string Csv =
        "Title\nname;rate;face_size;day\n\"a;b\";4,125%;1.000;05/01/2027 09:00:00,5+01:00\nação;1E+07;(2);15-abr-37\n";

    private static readonly string Sheet = Xlsx.Header
        + Xlsx.Row(2, "<c r=\"A2\"><v>7</v></c>", Xlsx.Number("0.041", Xlsx.PercentStyle), Xlsx.Number("5"),
            Xlsx.Number("50145", Xlsx.DateStyle));

    [Fact]
    public Task Of_text() => Check(6000, random => Mutate(Encoding.UTF8.GetBytes(Csv), random));

    [Fact]
    public Task Of_a_workbooks_bytes() => Check(500, random => Mutate(Xlsx.Of(Sheet), random, keepLength: true));

    [Fact]
    public Task Of_a_sheets_xml() =>
        Check(500, random => Xlsx.Of(Encoding.UTF8.GetString(Mutate(Encoding.UTF8.GetBytes(Sheet), random))));

    private static Task Check(int runs, Func<Random, byte[]> make) => Task.Run(
        () =>
        {
            var refused = 0;
            for (var seed = 0; seed < runs; seed++)
            {
                var file = new InputFile("f", make(new Random(seed)));
                var thrown = Record.Exception(() => file.Read(Sample.Columns, ReadAll));
                Assert.True(thrown is null or FileRefusedException, $"Seed {seed}: {thrown}");
                refused += thrown is null ? 0 : 1;
            }

            Assert.InRange(refused, 1, runs - 1);
        },
        TestContext.Current.CancellationToken).WaitAsync(TimeSpan.FromMinutes(2), TestContext.Current.CancellationToken);

    private static string ReadAll(Row row) =>
        $"{row.Code(Sample.Name)}{row.Percent(Sample.Rate)}{row.Whole(Sample.Size)}{row.Decimal(Sample.Size)}"
        + (row.Line == 3 ? $"{row.DateTime(Sample.Day)}" : $"{row.Date(Sample.Day)}");
}
