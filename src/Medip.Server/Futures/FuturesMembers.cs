using Medip.Engine;
using Medip.Futures;
using Medip.Primitives;

namespace Medip.Server;

/// <summary>
/// Every participant may trade futures, whatever its roles in bonds. What bars it from one market bars it from both.
/// </summary>
internal sealed class FuturesMembers(Membership members) : IFuturesMembers
{
    public IEnumerable<string> Codes =>
        members.All.Select(member => member.Code).Where(code => members.Current(code) is not null);

    public Rejection? Bar(string code) => members.Find(code) is { } member ? member.Barred : Membership.Unknown;

    public DeliveryAccount AccountOf(string code)
    {
        var party = members.Find(code)!.Participant;
        return new(party.Code, party.Name, party.Country, party.Bic, party.Depository.ToString().ToLowerInvariant(),
            party.Account);
    }
}
