using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DynFunc;

/// <summary>
/// The objects in an array or a List, which mostly share the type of the first. One lookup of it then serves them all.
/// </summary>
internal readonly ref struct ObjectRows
{
    private readonly ReadOnlySpan<object?> _rows;

    /// <summary>The adapter of the first row, if that is a map whatever it holds.</summary>
    private readonly TreeAdapter? _adapter;

    private ObjectRows(ReadOnlySpan<object?> rows)
    {
        _rows = rows;
        if (rows is [{ } first, ..] && Handlers.Current.For(first) is TreeAdapter { IsAlwaysMap: true } adapter)
            _adapter = adapter;
    }

    /// <summary>No rows, for a list of another sort or of structs.</summary>
    public static ObjectRows Of<T>(object list)
    {
        if (typeof(T).IsValueType)
            return default;
        if (list is not List<T> known)
            return new(list as object?[]);

        // Any references may be read as objects.
        var items = CollectionsMarshal.AsSpan(known);
        ref object? first = ref Unsafe.As<T, object?>(ref MemoryMarshal.GetReference(items));
        return new(MemoryMarshal.CreateReadOnlySpan(ref first, items.Length));
    }

    /// <summary>A view of each row; null unless they all have one type.</summary>
    public Dyn[]? ReadAlike()
    {
        if (_adapter is null)
            return null;
        object first = _rows[0]!;
        var view = _adapter.Read(first);
        var items = Limits.Allocate<Dyn>(_rows.Length);
        for (int i = 0; i < items.Length; i++)
        {
            if (_rows[i] is not { } row || row.GetType() != first.GetType())
                return null;
            items[i] = view.Over(row);
        }

        return items;
    }

    /// <summary>As <see cref="TreeAdapter.Sift"/>.</summary>
    public Verdict[]? Sift(FieldTest test)
    {
        if (_adapter is null)
            return null;
        var verdicts = new Verdict[_rows.Length];
        _adapter.SiftRows(_rows, test, verdicts);
        return verdicts;
    }
}
