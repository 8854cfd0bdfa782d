using System.Runtime.CompilerServices;

namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>The value at a path, or Missing. With a wildcard, the list of matches.</summary>
    public Dyn Get(DynPath path)
    {
        var value = ReadPath(path);

        // A lone $ is how QueryPaths prints the root. To every other verb it is a key.
        return value.Exists || path.Steps is not [{ IsRootSign: true }] ? value : this;
    }

    /// <summary>
    /// As <see cref="Get(DynPath)"/>; false if the path has no value or no match. A null counts as a value.
    /// </summary>
    public bool TryGet(DynPath path, out Dyn value)
    {
        value = ReadPath(path);
        return path.HasWildcard ? value.Count > 0 : value.Exists;
    }

    /// <summary>Whether the path has a value or a match. A null counts as a value.</summary>
    public bool Has(DynPath path) => TryGet(path, out _);

    /// <summary>
    /// The value at a path. If there is none, the error names the failing step, the keys there and the nearest
    /// spelling.
    /// </summary>
    public Dyn Require(DynPath path) => TryGet(path, out var value) ? value : throw PathWalker.Explain(this, path);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Dyn ReadPath(DynPath path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return path.HasWildcard ? ValuesOf(PathWalker.Existing(this, path)) : PathReader.Read(this, path);
    }

    private static Dyn ValuesOf(List<Found> matches)
    {
        var values = new Dyn[matches.Count];
        for (int i = 0; i < values.Length; i++)
            values[i] = matches[i].Value;
        return OfList(values);
    }
}
