using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>As <see cref="As{T}"/>; null for null and Missing.</summary>
    public static explicit operator string?(Dyn value) => value.As<string?>();

    /// <summary>As <see cref="As{T}"/>.</summary>
    public static explicit operator bool(Dyn value) => value.As<bool>();

    /// <summary>As <see cref="As{T}"/>.</summary>
    public static explicit operator int(Dyn value) => value.As<int>();

    /// <summary>As <see cref="As{T}"/>.</summary>
    public static explicit operator uint(Dyn value) => value.As<uint>();

    /// <summary>As <see cref="As{T}"/>.</summary>
    public static explicit operator long(Dyn value) => value.As<long>();

    /// <summary>As <see cref="As{T}"/>.</summary>
    public static explicit operator ulong(Dyn value) => value.As<ulong>();

    /// <summary>As <see cref="As{T}"/>.</summary>
    public static explicit operator short(Dyn value) => value.As<short>();

    /// <summary>As <see cref="As{T}"/>.</summary>
    public static explicit operator ushort(Dyn value) => value.As<ushort>();

    /// <summary>As <see cref="As{T}"/>.</summary>
    public static explicit operator byte(Dyn value) => value.As<byte>();

    /// <summary>As <see cref="As{T}"/>.</summary>
    public static explicit operator sbyte(Dyn value) => value.As<sbyte>();

    /// <summary>As <see cref="As{T}"/>.</summary>
    public static explicit operator char(Dyn value) => value.As<char>();

    /// <summary>As <see cref="As{T}"/>.</summary>
    public static explicit operator float(Dyn value) => value.As<float>();

    /// <summary>As <see cref="As{T}"/>.</summary>
    public static explicit operator double(Dyn value) => value.As<double>();

    /// <summary>As <see cref="As{T}"/>.</summary>
    public static explicit operator decimal(Dyn value) => value.As<decimal>();

    /// <summary>As <see cref="As{T}"/>; null for null and Missing.</summary>
    public static explicit operator bool?(Dyn value) => value.As<bool?>();

    /// <summary>As <see cref="As{T}"/>; null for null and Missing.</summary>
    public static explicit operator int?(Dyn value) => value.As<int?>();

    /// <summary>As <see cref="As{T}"/>; null for null and Missing.</summary>
    public static explicit operator long?(Dyn value) => value.As<long?>();

    /// <summary>As <see cref="As{T}"/>; null for null and Missing.</summary>
    public static explicit operator double?(Dyn value) => value.As<double?>();

    /// <summary>As <see cref="As{T}"/>; null for null and Missing.</summary>
    public static explicit operator decimal?(Dyn value) => value.As<decimal?>();

    /// <summary>
    /// A fresh <typeparamref name="T"/>, where the conversion is unambiguous; else an error with the path.
    /// Null and Missing give null for a type that can hold it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T As<T>()
    {
        if (typeof(T) == typeof(Dyn))
            return (T)(object)this;
        return Registry.TryConvertCommon<T>(this, out var number) ? number : ConvertByType<T>(this);
    }

    /// <summary>
    /// As <see cref="As{T}"/>, and a key that matches no member or an absent constructor argument is an error too.
    /// </summary>
    public T AsStrict<T>() => (T)new Binder { Strict = true }.Root(Target.Of<T>(), this)!;

    /// <summary>As <see cref="As{T}"/>, with false for Missing and for a value that does not convert.</summary>
    public bool TryAs<T>([MaybeNullWhen(false)] out T result)
    {
        result = default;
        try
        {
            if (Exists)
                result = As<T>();
            return Exists;
        }
        catch (Exception e)
            when (e is DynException or FormatException or OverflowException or InvalidCastException or ArgumentException
            )
        {
            // The last four are how a registered handler's own parser says no.
            return false;
        }
    }

    /// <summary>The value at a path, converted as by <see cref="As{T}"/>.</summary>
    public T Get<T>(DynPath path)
    {
        var value = Get(path);
        return value.Exists || default(T) is null || typeof(T) == typeof(Dyn)
            ? value.ConvertAt<T>(path)
            : throw PathWalker.Explain(this, path);
    }

    /// <summary>
    /// As <see cref="Get{T}(DynPath)"/>, with a fallback for Missing and null. A value that does not convert is still
    /// an error.
    /// </summary>
    public T Get<T>(DynPath path, T fallback) =>
        TryGet(path, out var value) && !value.IsNull ? value.ConvertAt<T>(path) : fallback;

    /// <summary>As <see cref="As{T}"/>, for a value whose place an error should name.</summary>
    internal T ConvertAt<T>(DynPath path)
    {
        try
        {
            return As<T>();
        }
        catch (DynException e) when (e.Under(path.ToString()))
        {
            throw;
        }
    }

    internal T ConvertAt<T>(Slot slot)
    {
        try
        {
            return As<T>();
        }
        catch (DynException e) when (e.Under(slot))
        {
            throw;
        }
    }

    /// <summary>It is static so that callers can keep the value in registers.</summary>
    private static T ConvertByType<T>(Dyn value) =>
        !value.IsNullOrMissing && Registry.HandlerOf<T>() is { } handler
            ? handler.Convert(value)
            : (T)new Binder().Root(Target.Of<T>(), value)!;
}
