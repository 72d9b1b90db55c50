namespace Medip.Server;

/// <summary>The bounds on what one caller may ask. All the keys of a participant share them.</summary>
internal sealed record Limits
{
    public const int MessageBytes = 1 << 20;
    public const int CommandsPerMessage = 1000;

    /// <summary>Commands on all of a maker's proposals, each of which does as much as one for every instrument.</summary>
    public const int BulkCommandsPerMessage = 10;

    /// <summary>A participant's command other than trading, as journalled. Even a rejected one is kept.</summary>
    public const int ParticipantCommandBytes = 32 << 10;

    public const int Sessions = 16;
    public const int ReportsAtOnce = 2;
    public const int Connections = 2000;
    public const int CallsPerConnection = 256;

    /// <summary>A session's messages that may await their answers. Beyond this it is not read until some are answered.</summary>
    public const int MessagesInFlight = 512;

    /// <summary>A message counts once more against <see cref="MessagesInFlight"/> for each of this many commands in it.</summary>
    public const int CommandsPerPlace = 16;

    /// <summary>A call other than trading counts as this many commands.</summary>
    public const int QueryCost = 100;

    /// <summary>For a venue whose only caller is the program that hosts it.</summary>
    public static Limits None { get; } =
        new() { CommandsPerSecond = int.MaxValue, CallsAtOnce = int.MaxValue, QueriesAtOnce = int.MaxValue };

    /// <summary>Sustained; a second's worth may come at once.</summary>
    public int CommandsPerSecond { get; init; } = 100_000;

    /// <summary>The facts that a participant's trading may cause. A requote causes none.</summary>
    public int EventsPerSecond => Math.Max(CommandsPerSecond / 10, 10_000);

    /// <summary>
    /// Single calls that await their answers. With the sessions' windows, this keeps a caller to a sixth of the ring.
    /// </summary>
    public int CallsAtOnce { get; init; } = 1024;

    /// <summary>Single calls other than trading that are worked on at once; the rest wait their turn.</summary>
    public int QueriesAtOnce { get; init; } = 1;

    public int Streams { get; init; } = 64;

    /// <summary>From one address, before its failures are slowed and answered RESOURCE_EXHAUSTED.</summary>
    public int FailedKeysPerSecond { get; init; } = 10;

    /// <summary>To the public feed, from one address.</summary>
    public int PublicCallsPerSecond { get; init; } = 5;

    /// <summary>How long a session may be silent before its proposals are suspended.</summary>
    public TimeSpan HeartbeatTimeout { get; init; } = TimeSpan.FromSeconds(5);

    /// <summary>How long a reader may leave a message unread before its stream is ended.</summary>
    public TimeSpan StallTimeout { get; init; } = TimeSpan.FromSeconds(10);
}
