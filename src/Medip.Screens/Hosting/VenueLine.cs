using Medip.Client;

namespace Medip.Screens;

/// <summary>Connects to the venue with a user's key. The caller disposes the connection.</summary>
internal delegate VenueConnection VenueLine(string key);
