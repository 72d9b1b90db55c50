namespace Medip.Journal;

/// <summary>Where an unfinished last write begins. Beside a running writer it may be a write still under way.</summary>
internal sealed record TornTail(string File, long Offset);
