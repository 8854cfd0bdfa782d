using System.Runtime.CompilerServices;

namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>
    /// A view of any data, made in constant time. It sees later changes to the source; see <see cref="Snapshot()"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dyn From(object? value) =>
        value switch
        {
            null => Null,
            Dyn dyn => dyn,
            _ => Handlers.Current.View(value),
        };

    /// <summary>
    /// A list of the arguments. A typed array is one item, be it <c>int[]</c> or <c>string[]</c>; view it with
    /// <see cref="From"/>.
    /// </summary>
    public static Dyn List(params object?[]? items) =>
        OfList(Array.ConvertAll(Arguments(items), item => item.OrNull()));

    /// <summary>The zero value of a kind: false, 0, "", [], {}, null or Missing.</summary>
    public static Dyn Zero(DynKind kind) =>
        kind switch
        {
            DynKind.Missing => Missing,
            DynKind.Null => Null,
            DynKind.Boolean => false,
            DynKind.Number => 0,
            DynKind.String => "",
            DynKind.List => EmptyList,
            DynKind.Map => EmptyMap,
            _ => throw new ArgumentOutOfRangeException(nameof(kind)),
        };

    /// <summary>
    /// Reads a <c>params</c> array as the caller wrote it: C# passes a lone null, or a lone <c>string[]</c>, as the
    /// array itself.
    /// </summary>
    internal static Dyn[] Arguments(object?[]? values)
    {
        if (values?.GetType() != typeof(object[]))
            return [From(values)];
        return values.Length == 0 ? [] : Array.ConvertAll(values, From);
    }
}
