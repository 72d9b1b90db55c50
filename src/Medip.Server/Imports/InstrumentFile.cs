using Medip.Bonds;
using Medip.Engine;
using Medip.Files;

namespace Medip.Server.Imports;

internal static class InstrumentFile
{
    private static readonly Column Isin = Column.Text("isin", "código ISIN", "ISIN code");
    private static readonly Column Description = Column.Text("description", "descrição", "designação");
    private static readonly Column Type = Column.Text("type", "tipo", "tipo de instrumento");
    private static readonly Column Class = Column.Text("class", "classe");
    private static readonly Column Coupon = Column.Percent("coupon", "cupão", "taxa de cupão", "taxa do cupão").Optional();
    private static readonly Column IssueDate = Column.Date("issue_date", "emissão", "data de emissão", "data emissão").Optional();
    private static readonly Column DayCount = Column.Text("day_count", "base de cálculo", "contagem de dias").Optional();
    private static readonly Column MaxSpread = Column.Number("max_spread", "spread máximo", "diferencial máximo").Optional();
    private static readonly Column Makers = Column.Text("makers", "market makers", "criadores de mercado").Optional();

    private static readonly Column Maturity = Column.Date(
        "maturity", "maturity date", "maturidade", "data de maturidade", "vencimento", "data de vencimento", "data vencimento");

    private static readonly Column FirstCoupon =
        Column.Date("first_coupon", "primeiro cupão", "data do primeiro cupão", "1.º cupão", "1 cupão").Optional();

    private static readonly Column MinQuoteQuantity =
        Column.Number("min_quote_quantity", "quantidade mínima", "quantidade mínima de cotação").Optional();

    private static readonly Column[] Columns =
        [Isin, Description, Type, Class, Coupon, IssueDate, FirstCoupon, Maturity, DayCount, MaxSpread, MinQuoteQuantity, Makers];

    private static readonly Choices<InstrumentType> Types = new Choices<InstrumentType>()
        .Add(InstrumentType.OT, "OT", "obrigação do tesouro", "obrigações do tesouro")
        .Add(InstrumentType.OTRV, "OTRV", "obrigação do tesouro de rendimento variável")
        .Add(InstrumentType.BT, "BT", "bilhete do tesouro", "bilhetes do tesouro");

    private static readonly Choices<InstrumentClass> Classes = Choices.Of(
        (InstrumentClass.Benchmark, ["referência", "de referência"]),
        (InstrumentClass.Liquid, ["líquido", "líquida", "líquidos", "líquidas"]),
        (InstrumentClass.Other, ["outro", "outra", "outros", "outras"]));

    private static readonly Choices<DayCount> DayCounts = new Choices<DayCount>()
        .Add(Bonds.DayCount.Actual360, "ACT/360", "actual/360", "atual/360")
        .Add(Bonds.DayCount.Thirty360, "30/360", "thirty360");

    private static readonly Instrument Placeholder =
        new("PT0000000008", "-", InstrumentClass.Other, new BondTerms(InstrumentType.BT, new DateOnly(2100, 1, 1)));

    /// <exception cref="FileRefusedException">With every error of the file.</exception>
    public static IReadOnlyList<Numbered<Instrument>> Read(InputFile file)
    {
        var duplicates = new Duplicates();
        return file.Read(Columns, row =>
        {
            var draft = new Draft<Instrument>(row, Placeholder, instrument => instrument.Problem());
            if (draft.Set(Isin, row.Code(Isin), (it, isin) => it with { Isin = isin }))
            {
                duplicates.Check(row, Isin, draft.Value.Isin);
            }

            draft.Set(Description, row.Text(Description), (it, description) => it with { Description = description });
            draft.Set(Class, row.Choice(Class, Classes), (it, @class) => it with { Class = @class });
            var terms = ReadTerms(row);
            draft.Set(MaxSpread, row.Decimal(MaxSpread), (it, spread) => it with { MaxSpread = spread });
            draft.Set(MinQuoteQuantity, row.Whole(MinQuoteQuantity), (it, quantity) => it with { MinQuoteQuantity = quantity });
            draft.Set(Makers, row.Code(Makers), (it, codes) => it with
            {
                Makers = [.. codes.Split([' ', ',', ';'], StringSplitOptions.RemoveEmptyEntries).Distinct()],
            });
            return terms is null ? null : draft.Value with { Terms = terms };
        });
    }

    private static BondTerms? ReadTerms(Row row)
    {
        var (type, coupon, dayCount) = (row.Choice(Type, Types), row.Percent(Coupon), row.Choice(DayCount, DayCounts));
        var (issue, first, maturity) = (row.Date(IssueDate), row.Date(FirstCoupon), row.Date(Maturity));
        if (type is null)
        {
            return null;
        }

        var placeholder = Placeholder.Terms with
        {
            Type = type.Value,
            Coupon = type == InstrumentType.OT ? 0 : null,
            DayCount = type == InstrumentType.OTRV ? Bonds.DayCount.Actual360 : null,
        };
        var draft = new Draft<BondTerms>(row, placeholder, terms => terms.Problem());

        // Lists of securities often give a bill's coupon as 0, and an OTRV's as its latest rate, which only a fixing can set.
        var hasNoCoupon = type == InstrumentType.OTRV || (type == InstrumentType.BT && coupon == 0);
        draft.Try(Coupon, draft.Value with { Coupon = hasNoCoupon ? null : coupon });
        draft.Try(DayCount, draft.Value with { DayCount = dayCount ?? placeholder.DayCount });

        // Each date is judged against those before it, so one bad date is one error.
        if (draft.Set(Maturity, maturity, (it, date) => it with { Maturity = date })
            && (!row.Has(IssueDate) || draft.Set(IssueDate, issue, (it, date) => it with { IssueDate = date })))
        {
            draft.Set(FirstCoupon, first, (it, date) => it with { FirstCoupon = date });
        }

        return draft.Value;
    }
}
