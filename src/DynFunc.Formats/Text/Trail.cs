namespace DynFunc.Formats;

/// <summary>The path that a writer has walked, for its errors and for the limit on depth.</summary>
internal sealed class Trail(IEnumerable<object> start)
{
    private readonly List<object> _steps = [.. start];

    /// <summary>The keys or indexes of a list or map, each with its value.</summary>
    public static IEnumerable<(object Step, Dyn Value)> MembersOf(Dyn value) =>
        value.Kind == DynKind.Map
            ? value.Entries.Select(entry => ((object)entry.Key, entry.Value))
            : value.Items.Select((item, index) => ((object)index, item));

    /// <summary>Whether a value is a list or a map with something in it.</summary>
    public static bool HasMembers(Dyn value) => value.Kind is DynKind.List or DynKind.Map && value.Count > 0;

    /// <summary>Goes down to a member, until the result is disposed.</summary>
    public Step Enter(object step)
    {
        FormatContext.CheckDepth(_steps.Count);
        _steps.Add(step);
        return new(_steps);
    }

    public DynException Error(string cause) => FormatContext.WriteError([.. _steps], cause);

    internal readonly struct Step(List<object> steps) : IDisposable
    {
        public void Dispose() => steps.RemoveAt(steps.Count - 1);
    }
}
