namespace Medip.Client;

/// <summary>All the proposals at one price.</summary>
/// <param name="Price">The clean price or, for a bill, the yield. Use it as an acceptance's limit.</param>
/// <param name="Quantity">Their total.</param>
/// <param name="Proposals">How many there are.</param>
/// <param name="Equivalent">A fixed-rate bond's yield or a bill's price; null for a floating-rate bond.</param>
public sealed record BookLevel(Price Price, Quantity Quantity, int Proposals, Price? Equivalent);
