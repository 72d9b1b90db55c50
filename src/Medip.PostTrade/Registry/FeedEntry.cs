using Medip.Primitives;

namespace Medip.PostTrade;

/// <summary>A fact at its place in one recipient's private stream.</summary>
internal readonly record struct FeedEntry(long Sequence, Fact Fact);
