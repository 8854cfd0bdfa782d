using System.Collections;
using System.Reflection;

namespace DynFunc;

/// <summary>Types that are machinery, not data. Crawling them would block, run code or reach reflection.</summary>
internal sealed class RefusedTypes() : TreeAdapter("refused", typeof(object))
{
    private static readonly Type[] s_refused =
    [
        typeof(ICustomAttributeProvider),
        typeof(Delegate),
        typeof(Pointer),
        typeof(Stream),
        typeof(TextReader),
        typeof(TextWriter),
        typeof(IAsyncResult),
        typeof(ValueTask),
        typeof(WaitHandle),
        typeof(CancellationToken),
        typeof(Thread),
    ];

    public static bool Refuses(Type type) =>
        Array.Exists(s_refused, type.IsAssignableTo)
        || Types.ArgumentsOf(type, typeof(ValueTask<>)) is not null
        || IsAsyncSequence(type)
        || IsCursor(type);

    public override Dyn Read(object value)
    {
        if (IsAsyncSequence(value.GetType()))
            throw new DynTypeException(
                "An IAsyncEnumerable is not data until it is awaited. Pass the result of ToListAsync(), or add a handler."
            );
        var type = value switch
        {
            System.Type => typeof(Type),
            Task => typeof(Task),
            _ => value.GetType(),
        };
        throw new DynTypeException($"A {Errors.TypeName(type)} is not data. {Errors.HowToAddHandler(type)}");
    }

    internal override Handler? Serve(Type type) => Refuses(type) ? this : null;

    private static bool IsAsyncSequence(Type type) =>
        !type.IsAssignableTo(typeof(IEnumerable)) && Types.ArgumentsOf(type, typeof(IAsyncEnumerable<>)) is not null;

    private static bool IsCursor(Type type) =>
        !type.IsAssignableTo(typeof(IEnumerable)) && type.IsAssignableTo(typeof(IEnumerator));
}
