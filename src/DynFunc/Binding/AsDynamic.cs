using System.Collections;
using System.Dynamic;

namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>
    /// A read-only view for member syntax, as in <c>d.car.doors</c>. Leaves are plain CLR values, and an absent member
    /// is null.
    /// </summary>
    public dynamic AsDynamic() => DynamicView.Of(this)!;
}

internal sealed class DynamicView(Dyn value) : DynamicObject, IValueHolder
{
    public Dyn Value { get; } = value;

    public static object? Of(Dyn value) =>
        value.IsContainer ? new DynamicView(value)
        : value.IsInteger && value.Mantissa == (int)value.Mantissa ? (int)value.Mantissa
        : value.ToPlain();

    public override bool TryGetMember(GetMemberBinder binder, out object? result)
    {
        result =
            Value.Kind == DynKind.List && binder.Name is "Count" or "Length" ? Value.Count : Of(Value[binder.Name]);
        return true;
    }

    public override bool TryGetIndex(GetIndexBinder binder, object?[] indexes, out object? result)
    {
        result = indexes switch
        {
            [string key] => Of(Value[key]),
            [int index] => Of(Value[index]),
            _ => throw new ArgumentException("The index must be one string or one int.", nameof(indexes)),
        };
        return true;
    }

    public override bool TryConvert(ConvertBinder binder, out object? result)
    {
        result =
            binder.Type == typeof(IEnumerable)
                ? Value.AsList().Select(Of)
                : Target.Of(binder.Type).Convert(Value, new Binder());
        return true;
    }

    public override IEnumerable<string> GetDynamicMemberNames() =>
        Value.Kind == DynKind.Map ? [.. Value.AsMap().Keys] : [];

    public override string ToString() => Value.ToString();
}
