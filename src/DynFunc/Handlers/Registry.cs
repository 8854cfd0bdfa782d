using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace DynFunc;

/// <summary>
/// One immutable state of <see cref="Handlers"/>, with the lookups made under it. A change starts a new one.
/// </summary>
/// <param name="entries">The latest first.</param>
/// <param name="added">How many of them were added to the built-in ones.</param>
internal sealed class Registry(Handler[] entries, int added)
{
    private const int RecentBits = 9;

    private TypeCache<Resolved>? _resolved;
    private Resolved?[] _recent = [];

    public Handler[] Entries { get; } = entries;

    /// <summary>Whether string, long, int, double and bool still have their built-in handlers.</summary>
    public bool ScalarsAreBuiltIn { get; } = added == 0 || !entries[..added].Any(ServesCommonScalar);

    /// <summary>Reads a value of a known static type. A handled value type is not boxed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Dyn Read<T>(T value)
    {
        if (typeof(T) == typeof(Dyn))
            return Unsafe.As<T, Dyn>(ref value);
        if (typeof(T).IsValueType && ReadCommon(value) is { Exists: true } scalar && Handlers.Current.ScalarsAreBuiltIn)
            return scalar;
        return typeof(T).IsValueType && Typed<T>.Read is { } read ? read(value) : Dyn.From(value);
    }

    /// <summary>Converts the commonest numbers as their built-in handlers would, while those are in force.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryConvertCommon<T>(Dyn value, [MaybeNullWhen(false)] out T number)
    {
        number = default;
        if (typeof(T) == typeof(long) && value.IsInteger)
            number = (T)(object)value.Mantissa;
        else if (typeof(T) == typeof(int) && value.IsInteger && value.Mantissa == (int)value.Mantissa)
            number = (T)(object)(int)value.Mantissa;
        else if (typeof(T) == typeof(double) && NumberOrder.AsPlainDouble(value) is var plain && !double.IsNaN(plain))
            number = (T)(object)plain;
        else
            return false;
        return Handlers.Current.ScalarsAreBuiltIn;
    }

    /// <summary>The handler registered for exactly <typeparamref name="T"/>, if it is the one in force.</summary>
    public static ValueHandler<T>? HandlerOf<T>() => Typed<T>.Handler;

    /// <summary>
    /// Reads any value. The few types that most leaves of foreign trees have need no lookup, unless their handlers were
    /// replaced.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Dyn View(object value) =>
        value switch
        {
            string text when ScalarsAreBuiltIn => Dyn.OfText(text),
            long number when ScalarsAreBuiltIn => Dyn.OfInteger(number),
            double number when ScalarsAreBuiltIn => Dyn.OfDouble(number),
            _ => For(value).Read(value),
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Handler For(object value)
    {
        nint handle = value.GetType().TypeHandle.Value;
        int slot = RecentSlot(handle);
        var recent = _recent;
        return (uint)slot < (uint)recent.Length && recent[slot] is { } hit && hit.Handle == handle
            ? hit.Handler
            : For(value.GetType());
    }

    public Handler For(Type type)
    {
        var resolved = (_resolved ??= new(Resolve))[type];
        if (resolved.IsCollectible)
            return resolved.Handler;
        if (_recent.Length == 0)
            _recent = new Resolved?[1 << RecentBits];
        _recent[RecentSlot(resolved.Handle)] = resolved;
        return resolved.Handler;
    }

    private static bool ServesCommonScalar(Handler entry)
    {
        Type[] common = [typeof(string), typeof(long), typeof(int), typeof(double), typeof(bool)];
        return Array.Exists(common, entry.Type.IsAssignableFrom);
    }

    /// <summary>
    /// What the built-in handlers give; Missing for other types. The compiler keeps one branch for each T.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Dyn ReadCommon<T>(T value)
    {
        if (typeof(T) == typeof(int) || typeof(T) == typeof(int?))
            return value is null ? Dyn.Null : Dyn.OfInteger(Unwrap<T, int>(value));
        if (typeof(T) == typeof(long) || typeof(T) == typeof(long?))
            return value is null ? Dyn.Null : Dyn.OfInteger(Unwrap<T, long>(value));
        if (typeof(T) == typeof(double) || typeof(T) == typeof(double?))
            return value is null ? Dyn.Null : Dyn.OfDouble(Unwrap<T, double>(value));
        if (typeof(T) == typeof(bool) || typeof(T) == typeof(bool?))
            return value is null ? Dyn.Null : Dyn.OfBoolean(Unwrap<T, bool>(value));
        return Dyn.Missing;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TValue Unwrap<T, TValue>(T value)
        where TValue : struct =>
        typeof(T) == typeof(TValue)
            ? Unsafe.BitCast<T, TValue>(value)
            : Unsafe.As<T, TValue?>(ref value).GetValueOrDefault();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int RecentSlot(nint handle) => (int)(((ulong)handle * 0x9E3779B97F4A7C15) >> (64 - RecentBits));

    private Resolved Resolve(Type type)
    {
        var handler = Entries.Select(entry => entry.Serve(type)).First(served => served is not null)!;
        return new(type.TypeHandle.Value, handler, type.IsCollectible);
    }

    private static Func<T?, Dyn> ReaderOfNullable<T>()
        where T : struct => value => value.HasValue ? Read(value.GetValueOrDefault()) : Dyn.Null;

    private sealed record Resolved(nint Handle, Handler Handler, bool IsCollectible);

    private static class Typed<T>
    {
        private static State? s_state;

        public static ValueHandler<T>? Handler => Current.Handler;

        public static Func<T, Dyn>? Read => Current.Read;

        private static State Current =>
            s_state is { } state && state.Registry == Handlers.Current ? state : s_state = Look(Handlers.Current);

        private static State Look(Registry registry)
        {
            if (Nullable.GetUnderlyingType(typeof(T)) is { } inner)
            {
                if (Native.IsActive)
                    return new(registry, null, null);
                var maker = ((Delegate)ReaderOfNullable<int>)
                    .Method.GetGenericMethodDefinition()
                    .MakeGenericMethod(inner);
                return new(registry, null, (Func<T, Dyn>?)maker.Invoke(null, null));
            }

            var handler = registry.For(typeof(T)) as ValueHandler<T>;
            return new(registry, handler, handler is null ? null : handler.ReadValue);
        }

        private sealed record State(Registry Registry, ValueHandler<T>? Handler, Func<T, Dyn>? Read);
    }
}
