namespace DynFunc;

/// <summary>A step of a path in the form that a quick walk takes: a key of a map, or else an index of a list.</summary>
internal readonly record struct Hop(KeyLookup? Key, int Index);
