namespace Medip.Server;

/// <summary>The bounds on what one caller may ask. All the keys of a participant share them.</summary>
internal sealed record Limits
{
    public const int MessageBytes = 1 << 20;
    public const int CommandsPerMessage = 1000;
    public const int Connections = 2000;
    public const int CallsPerConnection = 256;

    /// <summary>A session's messages that may await their answers. Beyond this it is not read until some are answered.</summary>
    public const int MessagesInFlight = 512;

    /// <summary>A call other than trading counts as this many commands.</summary>
    public const int QueryCost = 100;

    /// <summary>Sustained; a second's worth may come at once.</summary>
    public int CommandsPerSecond { get; init; } = 100_000;

    public int Streams { get; init; } = 64;

    /// <summary>From one address, before its failures are slowed and answered RESOURCE_EXHAUSTED.</summary>
    public int FailedKeysPerSecond { get; init; } = 10;

    /// <summary>How long a session may be silent before its proposals are suspended.</summary>
    public TimeSpan HeartbeatTimeout { get; init; } = TimeSpan.FromSeconds(5);

    /// <summary>How long a reader may leave a message unread before its stream is ended.</summary>
    public TimeSpan StallTimeout { get; init; } = TimeSpan.FromSeconds(10);
}
