using System.CommandLine;
using Medip.Files;
using Medip.V1;

namespace Medip.Cli;

/// <summary>Who may call the venue, and who is calling it.</summary>
internal static class KeyCommands
{
    public static Command Keys() => new("keys", "Issue, list and revoke keys (operator).")
    {
        Issue(),
        RemoteCommand.Build("list", "List every key that was issued, without its secret.", [], async call =>
            call.Show(Report.Of((await call.Venue.Admin.ListKeysAsync(new(), call.Options)).Keys)
                .Holder(key => key)
                .Text("issued", key => key.Issued.Wall())
                .Text("revoked", key => key.Revoked.Wall())
                .Build())),
        Revoke(),
    };

    public static Command WhoAmI() => RemoteCommand.Build("whoami", "Show who your key says that you are.", [], async call =>
        call.Show(Report.Of([await call.Venue.Query.GetCallerAsync(new(), call.Options)])
            .Text("role", caller => caller.Role.Word())
            .Text("key_name", caller => caller.KeyName)
            .Text("participant", caller => caller.Participant?.Code)
            .Text("name", caller => caller.Participant?.Name)
            .Text("ot_role", caller => caller.Participant?.OtRole.Word())
            .Text("bt_role", caller => caller.Participant?.BtRole.Word())
            .Text("server", _ => call.Venue.Address?.GetLeftPart(UriPartial.Authority))
            .Build()));

    public static Command Connections() =>
        RemoteCommand.Build("connections", "List the streams that are open now (operator).", [], async call =>
            call.Show(Report.Of((await call.Venue.Admin.ListConnectionsAsync(new(), call.Options)).Connections)
                .Holder(stream => stream.Key)
                .Text("method", stream => stream.Method)
                .Text("peer", stream => stream.Peer)
                .Text("opened", stream => stream.Opened.Wall())
                .Build()));

    private static Command Issue()
    {
        var role = Arguments.Argument("ROLE", "participant, operator, regulator or issuer");
        var name = Arguments.Argument("NAME", "Who or what will hold it");
        var participant = Arguments.Option("--participant", "CODE", "The participant for which it acts");
        return RemoteCommand.Build("issue", "Make a key, and print its secret once.", [role, name, participant], async call =>
        {
            var request = new IssueKeyRequest
            {
                Role = WireText.Choice<KeyRole>("role", call[role]),
                Name = call[name],
                Participant = call.Upper(participant),
            };
            var issued = await call.Venue.Admin.IssueKeyAsync(request, call.Options);
            call.Say($"This is key {issued.Key.KeyId}. Keep it: it cannot be shown again.");
            if (call.Format == Files.ReportFormat.Table)
            {
                // Alone, so that it can be sent straight to a key file.
                call.Parsed.Output().WriteLine(issued.Secret);
                return;
            }

            call.Show(Report.Of([issued]).Holder(row => row.Key).Text("secret", row => row.Secret).Build());
        });
    }

    private static Command Revoke()
    {
        var number = new Argument<int>("KEY_ID") { Description = "Its number, from 'medip keys list'" };
        return RemoteCommand.Build("revoke", "End a key and its open streams.", [number], async call =>
        {
            await call.Venue.Admin.RevokeKeyAsync(new() { KeyId = call.Parsed.GetValue(number) }, call.Options);
            call.Say("The key is revoked.");
        });
    }

    private static ReportBuilder<T> Holder<T>(this ReportBuilder<T> report, Func<T, Key> key) => report
        .Figure("key_id", row => key(row).KeyId)
        .Text("role", row => key(row).Role.Word())
        .Text("participant", row => key(row).Participant)
        .Text("name", row => key(row).Name);
}
