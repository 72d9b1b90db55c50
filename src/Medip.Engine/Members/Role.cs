namespace Medip.Engine;

/// <summary>What a participant may do in a segment (Art. 1, 4). Only makers propose; all but None accept.</summary>
internal enum Role
{
    None = 0,
    Maker = 1,
    Dealer = 2,
    Adherent = 3,
}
