namespace DynFunc;

/// <summary>A type of this library that stands for a value.</summary>
internal interface IValueHolder
{
    Dyn Value { get; }
}

internal sealed class HolderAdapter() : TreeAdapter("dyn", typeof(IValueHolder))
{
    public override Dyn Read(object value) => ((IValueHolder)value).Value;
}
