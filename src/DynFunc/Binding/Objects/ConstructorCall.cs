using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace DynFunc;

/// <summary>Calls a constructor: by reflection at first, and by compiled code once many objects are made.</summary>
internal sealed class ConstructorCall(ConstructorInfo constructor)
{
    /// <summary>Compiling takes milliseconds, which a program that binds its settings once should not pay.</summary>
    private const int CallsBeforeCompiling = 5_000;

    private readonly ConstructorInvoker _invoker = ConstructorInvoker.Create(constructor);
    private Func<object?[], object?>? _compiled;
    private int _calls;

    /// <summary>Null stands for the default of a parameter's type.</summary>
    public object Invoke(object?[] arguments)
    {
        if (_compiled is null && ++_calls > CallsBeforeCompiling)
            _compiled = CanCompile() ? Compile() : _ => null;
        return _compiled?.Invoke(arguments) ?? _invoker.Invoke(arguments.AsSpan());
    }

    private static bool IsBoxable(Type type) =>
        !(type.IsByRef || type.IsByRefLike || type.IsPointer || type.IsFunctionPointer);

    private bool CanCompile() =>
        RuntimeFeature.IsDynamicCodeCompiled
        && Array.TrueForAll(constructor.GetParameters(), parameter => IsBoxable(parameter.ParameterType));

    /// <summary>The code gives null where an argument has another type, which reflection may still widen.</summary>
    private Func<object?[], object?> Compile()
    {
        var arguments = Expression.Parameter(typeof(object[]));
        var nothing = Expression.Constant(null);
        Expression allFit = Expression.Constant(true);
        var values = new List<Expression>();
        foreach (var parameter in constructor.GetParameters())
        {
            var type = parameter.ParameterType;
            var argument = Expression.ArrayIndex(arguments, Expression.Constant(parameter.Position));
            var isNull = Expression.ReferenceEqual(argument, nothing);
            var hasType = Expression.TypeIs(argument, Nullable.GetUnderlyingType(type) ?? type);
            allFit = Expression.AndAlso(allFit, Expression.OrElse(isNull, hasType));
            values.Add(Expression.Condition(isNull, Expression.Default(type), Expression.Convert(argument, type)));
        }

        var made = Expression.Convert(Expression.New(constructor, values), typeof(object));
        var body = Expression.Condition(allFit, made, nothing);
        return Expression.Lambda<Func<object?[], object?>>(body, arguments).Compile();
    }
}
