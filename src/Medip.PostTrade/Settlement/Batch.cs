namespace Medip.PostTrade;

/// <summary>Instructions that leave together. What a batch holds never changes.</summary>
/// <param name="Number">Its place among all batches, from 1.</param>
/// <param name="Name">Its folder's name: the date, and its place among that date's batches.</param>
/// <param name="Instructions">Read from the register, a page at a time, each time that they are enumerated.</param>
internal sealed record Batch(long Number, string Name, DateOnly Date, BatchKind Kind, IEnumerable<Instruction> Instructions);

internal enum BatchKind
{
    Instructions = 1,
    Cancellations = 2,
    Deliveries = 3,
}
