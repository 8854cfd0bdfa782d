namespace DynFunc;

/// <summary>How a type without a handler is built.</summary>
internal abstract class Shape
{
    /// <summary>False for a type that can be read but not built.</summary>
    public virtual bool CanCreate => true;

    /// <summary>Null if the binder collects problems and met one.</summary>
    public abstract object? Create(Dyn value, Binder binder);

    /// <summary>
    /// Binds into an object that is there, or into a copy of a shared one, and returns that. Null if it cannot.
    /// </summary>
    public virtual object? Fill(Held held, Dyn value, Binder binder) => null;

    protected static DynTypeException CannotCreate(Type type) =>
        Native.IsActive && Types.IsFramework(type)
            ? new(
                $"A native build cannot create {Errors.TypeName(type)}. Use an array, a List, a HashSet or a Dictionary. Or: {Errors.HowToAddHandler(type)}"
            )
            : new(
                $"Cannot create {Errors.TypeName(type)}. It needs a public constructor whose parameters are named like its members, or a handler. {Errors.HowToAddHandler(type)}"
            );
}

/// <summary>A type that only carries another, such as memory or an option.</summary>
internal sealed class WrapperShape(WrapperAdapter adapter) : Shape
{
    public override object? Create(Dyn value, Binder binder)
    {
        // The values of a header are written as one text where there is only one.
        if (WrapperAdapters.IsHeaderValues(adapter.Type) && !value.IsContainer)
            value = Dyn.OfList([value]);
        return Target.Of(adapter.Carried).Convert(value, binder) is { } carried ? adapter.Wrap(carried) : null;
    }
}
