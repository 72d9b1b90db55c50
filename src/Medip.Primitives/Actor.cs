namespace Medip.Primitives;

/// <summary>Who gave a command.</summary>
/// <param name="Name">The participant's code, or the name on an operator's key.</param>
/// <param name="IsParticipant">False for an operator and for the venue itself.</param>
internal readonly record struct Actor(string Name, bool IsParticipant)
{
    /// <summary>The recipient of the private stream that all operators share. No participant code can take this form.</summary>
    public const string Operators = "@operators";

    public static readonly Actor Venue = new("venue", IsParticipant: false);

    public static Actor Participant(string code) => new(code, IsParticipant: true);

    public static Actor Operator(string name) => new(name, IsParticipant: false);
}
