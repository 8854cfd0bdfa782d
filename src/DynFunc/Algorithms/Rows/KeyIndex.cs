using System.Runtime.InteropServices;

namespace DynFunc;

/// <summary>
/// Where each key stands in a list. Equal keys are chained in order, so that a key needs no list of its own.
/// </summary>
internal sealed class KeyIndex
{
    public const int None = -1;

    private readonly Dictionary<Dyn, int> _first;
    private readonly int[] _next;

    public KeyIndex(Dyn[] keys)
    {
        (_first, _next) = (new(keys.Length), new int[keys.Length]);
        for (int at = keys.Length - 1; at >= 0; at--)
        {
            ref int first = ref CollectionsMarshal.GetValueRefOrAddDefault(_first, keys[at], out bool isKnown);
            _next[at] = isKnown ? first : None;
            first = at;
        }
    }

    public int FirstWith(Dyn key) => _first.GetValueOrDefault(key, None);

    public int After(int at) => _next[at];
}
