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

    public override Dyn Read(object value) =>
        throw new DynTypeException(
            $"A {Errors.TypeName(value is Type ? typeof(Type) : value is Task ? typeof(Task) : value.GetType())} is not data. Register a handler to read it."
        );

    internal override Handler? Serve(Type type) =>
        Array.Exists(s_refused, refused => refused.IsAssignableFrom(type))
        || AdapterFamily.ArgumentsOf(type, typeof(ValueTask<>)) is not null
            ? this
            : null;
}
