using System.Collections;
using System.Text;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Google.Protobuf.WellKnownTypes;
using Medip.Engine;
using Medip.V1;

namespace Medip.Server.Tests.Fuzzing;

/// <summary>
/// Fills any request from its descriptor: mostly with what the field's name suggests, so that it gets past the first checks.
/// </summary>
internal sealed class RandomRequests(Random luck, RandomValues values, TestVenue venue)
{
    // Most valid requests leave these out.
    private static readonly string[] Seldom =
    [
        "issue_date", "first_coupon", "day_count", "max_spread", "min_quote_quantity", "sponsor", "received_date", "escalated",
        "dry_run", "effective_date", "page_size", "after_trade_id", "after", "interval_ms", "paid_date", "leave_date",
    ];

    private int wildOdds;

    public IMessage For(Rpc rpc)
    {
        // One field in so many gets an extreme value.
        wildOdds = values.Pick(int.MaxValue, int.MaxValue, 8, 3);
        var request = Fill(rpc.NewRequest());
        if (request is AddNewIssueRequest { Instrument: { IssueDate: "" } announced })
        {
            announced.IssueDate = values.Date();
        }
        else if (request is ImportFileRequest import)
        {
            import.Content =
                ByteString.CopyFrom(luck.Next(4) == 0 ? FileOf(import.Kind) : Mutation.Mutate(FileOf(import.Kind), luck));
        }

        return request;
    }

    private IMessage Fill(IMessage message)
    {
        foreach (var field in message.Descriptor.Fields.InDeclarationOrder())
        {
            var isWild = luck.Next(wildOdds) == 0;
            var unsetInTen = Seldom.Contains(field.Name) ? 7
                : field.ContainingOneof is not null ? 5
                : field.Name is "participant" or "from_date" ? 2 : 0;
            if (luck.Next(10) < (isWild ? 2 : unsetInTen))
            {
                continue;
            }

            if (field.Accessor.GetValue(message) is IDictionary settings)
            {
                AddSettings(settings);
            }
            else if (field.Accessor.GetValue(message) is IList list && field.IsRepeated)
            {
                for (var count = isWild ? values.Pick(2, 40) : values.Pick(0, 1, 1, 1, 2, 15); count > 0; count--)
                {
                    if (Value(field, isWild && luck.Next(2) == 0) is var item && (isWild || !list.Contains(item)))
                    {
                        list.Add(item);
                    }
                }
            }
            else
            {
                field.Accessor.SetValue(message, Value(field, isWild));
            }
        }

        return message;
    }

    private object Value(FieldDescriptor field, bool isWild) => field.FieldType switch
    {
        FieldType.String => isWild ? values.WildText(field.Name) : values.Text(field),
        FieldType.Int64 => values.Number(field, isWild),
        FieldType.Int32 => (int)Math.Clamp(values.Number(field, isWild), int.MinValue, int.MaxValue),
        FieldType.UInt64 => (ulong)values.Number(field, isWild),
        FieldType.Bool => luck.Next(3) > 0,
        FieldType.Bytes => ByteString.Empty,
        FieldType.Enum => System.Enum.ToObject(
            field.EnumType.ClrType,
            isWild ? values.Pick(0, -1, 99, 257, int.MaxValue) : values.Pick([.. field.EnumType.Values.Skip(1)]).Number),
        FieldType.Message when field.MessageType == Timestamp.Descriptor => isWild
            ? new Timestamp
            {
                Seconds = values.Pick(0, -1, 6_999_999_999, 253_402_300_799, long.MaxValue),
                Nanos = values.Pick(0, 0, -1, 999_999_999),
            }
            : Timestamp.FromDateTimeOffset(venue.Venue.Now.Utc.AddSeconds(-luck.Next(3600))),
        FieldType.Message => Fill(field.MessageType.Parser.ParseFrom(ByteString.Empty)),
        _ => throw new NotSupportedException($"Teach the fuzzer to fill {field.FullName}."),
    };

    // Mostly the ends of each setting's own range.
    private void AddSettings(IDictionary settings)
    {
        for (var count = luck.Next(1, 4); count > 0; count--)
        {
            var setting = Setting.All[luck.Next(Setting.All.Length)];
            var allowed = RandomValues.Figures.Where(figure => setting.Problem(figure) is null).ToArray();
            settings[setting.Name] = luck.Next(wildOdds) == 0
                ? values.WildText("value")
                : values.Pick(allowed[0], allowed[^1], values.Pick(allowed));
        }
    }

    private byte[] FileOf(FileKind kind) => kind switch
    {
        FileKind.Instruments => File.ReadAllBytes(Repository.PathTo("samples", "instruments.csv")),
        FileKind.Participants => File.ReadAllBytes(Repository.PathTo("samples", "participants.csv")),
        FileKind.Rulebook => File.ReadAllBytes(Repository.PathTo("samples", "rulebook-t2.csv")),
        FileKind.Holidays => Encoding.UTF8.GetBytes($"country,date,name\nPT,{values.Date()},A holiday\n"),
        FileKind.Fixings => Encoding.UTF8.GetBytes($"isin,date,rate\n{values.Isin()},{values.Date()},2.5\n"),
        _ => Encoding.UTF8.GetBytes($"reference,status,date,reason\nMDP00000000001B,failed,{values.Date()},No securities\n"),
    };
}
