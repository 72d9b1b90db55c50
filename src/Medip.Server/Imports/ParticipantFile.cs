using System.Text.RegularExpressions;
using Medip.Engine;
using Medip.Files;

namespace Medip.Server.Imports;

internal static partial class ParticipantFile
{
    private static readonly Column Code = Column.Text("code", "código", "código do participante");
    private static readonly Column Name = Column.Text("name", "nome", "denominação", "designação");
    private static readonly Column OtRole = Column.Text("ot_role", "papel OT", "função OT", "estatuto OT", "categoria OT");
    private static readonly Column BtRole = Column.Text("bt_role", "papel BT", "função BT", "estatuto BT", "categoria BT");
    private static readonly Column Country = Column.Text("country", "país");
    private static readonly Column Bic = Column.Text("bic", "código BIC", "BIC/SWIFT", "SWIFT", "código SWIFT");
    private static readonly Column Csd = Column.Text("csd", "depository", "depositário", "central", "sistema de liquidação");
    private static readonly Column Account = Column.Text("account", "conta", "número de conta", "n.º de conta", "n.º conta");

    private static readonly Choices<Depository> Depositories = Choices.Of(
        (Depository.Euroclear, ["Euroclear Bank", "ECLR"]),
        (Depository.Clearstream, ["Clearstream Banking", "CEDE", "Cedel"]));

    private static readonly Choices<Role> Roles = Choices.Of(
        (Role.Maker, ["market maker", "criador de mercado"]),
        (Role.Dealer, ["market dealer", "negociador"]),
        (Role.Adherent, ["aderente", "instituição aderente"]),
        (Role.None, ["nenhum", "nenhuma"]));

    private static readonly Participant Placeholder =
        new("A", "-", Role.None, Role.None, "PT", "AAAAPTAA", Depository.Euroclear, "0");

    /// <exception cref="FileRefusedException">With every error of the file.</exception>
    public static IReadOnlyList<Numbered<Participant>> Read(InputFile file)
    {
        var duplicates = new Duplicates();
        return file.Read([Code, Name, OtRole, BtRole, Country, Bic, Csd, Account], row =>
        {
            var draft = new Draft<Participant>(row, Placeholder, participant => participant.Problem());
            if (draft.Set(Code, row.Code(Code), (it, code) => it with { Code = code }))
            {
                duplicates.Check(row, Code, draft.Value.Code);
            }

            draft.Set(Name, row.Text(Name), (it, name) => it with { Name = name });
            if ((row.Choice(OtRole, Roles), row.Choice(BtRole, Roles)) is ({ } ot, { } bt))
            {
                draft.Try(BtRole, draft.Value with { OtRole = ot, BtRole = bt });
            }

            draft.Set(Country, row.Code(Country), (it, country) => it with { Country = country });
            draft.Set(Bic, row.Code(Bic), (it, bic) => it with { Bic = bic.Replace(" ", "", StringComparison.Ordinal) });
            draft.Set(Csd, row.Choice(Csd, Depositories), (it, depository) => it with { Depository = depository });
            draft.Set(Account, ReadAccount(row), (it, account) => it with { Account = account });
            return draft.Value;
        });
    }

    private static string? ReadAccount(Row row)
    {
        var account = row.Code(Account);
        if (account is "NAN" or "INF" or "NULL")
        {
            row.Refuse(Account, "is what an export writes for a missing number. Give the account.");
            return null;
        }

        return account is not null && Grouped().IsMatch(account) ? string.Concat(account.Where(char.IsAsciiDigit)) : account;
    }

    // An account shown with thousands marks has lost nothing. 90.000 is left out, since it may be 90 with three decimals.
    [GeneratedRegex(@"^(?![0-9]+[.,]000$)[1-9][0-9]{0,2}([., ])[0-9]{3}(\1[0-9]{3})*$")]
    private static partial Regex Grouped();
}
