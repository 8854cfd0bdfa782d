using System.Runtime.CompilerServices;

namespace DynFunc;

/// <summary>Follows a path without wildcards to its value, allocating nothing.</summary>
internal static class PathReader
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dyn Read(Dyn root, DynPath path)
    {
        // The library's own containers cannot throw, so they are walked outside the try block that views need.
        var node = root.FollowOwn(path.Hops, out int taken);
        if (taken < path.Hops.Length)
            node = ReadNested(node, path, taken);
        return node.Exists || !path.HasOtherReadings ? node : ReadAnyWay(root, path.For(root), 0);
    }

    /// <summary>The child under one reading of a step, and its key as the data spells it.</summary>
    public static Dyn Lookup(Dyn map, KeyLookup key, bool ignoreCase, out string spelling)
    {
        spelling = key.Text;
        var child = map.Child(key);
        if (child.Exists && map.Form == Form.MapView)
            spelling = map.Adapter.SpellingOf(map.Source!, spelling);
        if (child.Exists || !ignoreCase)
            return child;
        var entries = map.AsMap();
        for (int i = 0; i < entries.Count; i++)
        {
            if (entries.Keys[i].Equals(key.Text, StringComparison.OrdinalIgnoreCase))
            {
                spelling = entries.Keys[i];
                return entries.Values[i];
            }
        }

        return default;
    }

    private static Dyn ReadNested(Dyn start, DynPath path, int taken)
    {
        try
        {
            var (node, hops) = (start, path.Hops);
            do
            {
                bool isKeyOfView = node.Form == Form.MapView && hops[taken].Key is not null;
                node = isKeyOfView ? node.FollowView(hops, ref taken) : Take(node, path.Steps[taken++]);
            } while (taken < hops.Length);
            return node;
        }
        catch (DynException e) when (e.Under(path.Print(taken)))
        {
            throw;
        }
    }

    private static Dyn Take(Dyn node, Step step)
    {
        if (!node.IsContainer)
            node = node.Inside;
        if (node.Kind == DynKind.Map)
            return step.IsKey ? node.Child(step.Key) : default;
        if (step.Index is { } index)
            return node[index];
        return step.IsKey ? node.Child(step.Key) : default;
    }

    private static Dyn ReadAnyWay(Dyn node, DynPath path, int i)
    {
        if (i == path.Steps.Length || !node.Exists)
            return node;
        try
        {
            if (node.Kind != DynKind.Map || !path.Steps[i].IsKey)
                return ReadAnyWay(Take(node, path.Steps[i]), path, i + 1);
            var readings = path.ReadingsAt(i);
            for (int joined = 0; joined < readings.Length; joined++)
            {
                if (
                    ReadAnyWay(Lookup(node, readings[joined], path.IgnoreCase, out _), path, i + joined + 1) is
                    { Exists: true } found
                )
                    return found;
            }

            return default;
        }
        catch (DynException e) when (i == 0 && e.Under(path.ToString()))
        {
            throw;
        }
    }
}
