namespace Medip.Futures;

/// <param name="IsAmerican">Null where the code does not say: an old series on the spot.</param>
internal sealed record OptionType(bool IsCall, bool IsOnFuture, bool? IsAmerican)
{
    public bool Agrees(OptionType other) => (this with { IsAmerican = IsAmerican ?? other.IsAmerican }) == other;

    public override string ToString() =>
        $"{IsAmerican switch { true => "American ", false => "European ", null => "" }}{(IsCall ? "call" : "put")} "
        + $"on the {(IsOnFuture ? "future" : "spot")}";
}
