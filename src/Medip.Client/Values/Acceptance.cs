using Medip.V1;

namespace Medip.Client;

/// <summary>An immediate order against proposals. What is not filled is cancelled.</summary>
/// <param name="Isin">The instrument.</param>
/// <param name="Side">Buy or sell.</param>
/// <param name="Quantity">The most to trade. Below the instrument's threshold, a maker is asked for consent.</param>
/// <param name="Limit">The worst price or, for a bill, yield that may trade.</param>
public sealed record Acceptance(string Isin, Side Side, Quantity Quantity, Price Limit)
{
    /// <summary>
    /// Unique to the participant for the day, of up to 40 bytes; a new one by default. The venue carries out an id once, and a
    /// copy made with <c>with</c> keeps the id. Store it before sending if you must learn the outcome after a crash of your own.
    /// </summary>
    public string Id { get; init; } = Guid.CreateVersion7().ToString("N");

    /// <summary>The API's message.</summary>
    public AcceptRequest ToRequest() =>
        new() { Id = Id, Isin = Isin, Side = Side, Quantity = Quantity.Euros, Limit = Limit.ToString() };
}
