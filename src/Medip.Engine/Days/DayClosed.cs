using System.Collections.Immutable;
using Medip.Primitives;

namespace Medip.Engine;

/// <summary>
/// The market closed. If the operator reopens it, the date closes again, and the later obligations replace the earlier.
/// </summary>
[Stored("day_closed")]
internal sealed record DayClosed(DateOnly Date, ImmutableArray<ObligationResult> Obligations) : Fact;
