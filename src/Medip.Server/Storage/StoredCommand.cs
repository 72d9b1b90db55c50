using Medip.Primitives;

namespace Medip.Server;

/// <summary>A command with its journal form, made before it claims a place in the ring.</summary>
internal sealed record StoredCommand(Command Command, string Name, byte[] Json)
{
    /// <summary>With a full batch before it, it still fits a journal record and a replicated write.</summary>
    public const int LargestJson = 768 << 10;

    /// <summary>The engine gets the command as read back, so that it runs exactly what a replay will.</summary>
    public static StoredCommand Of(Command command, int largest = LargestJson)
    {
        var (name, json) = (VenueState.Json.NameOf(command.GetType()), VenueState.Json.Write(command));
        return json.Length <= largest
            ? new(VenueState.Json.Read<Command>(name, json), name, json)
            : throw new RejectedException(
                Reason.LimitReached, $"This is more than one command can carry ({largest >> 10} KiB). Send it in parts.");
    }
}
