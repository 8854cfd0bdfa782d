using System.Linq.Dynamic.Core;
using System.Linq.Dynamic.Core.CustomTypeProviders;
using System.Linq.Dynamic.Core.Exceptions;
using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace DynFunc;

/// <summary>
/// The one door to System.Linq.Dynamic.Core. It is given only generated text, in which every value is a parameter.
/// </summary>
internal static class DynamicLinq
{
    public const string Row = "row";

    private static readonly ParsingConfig s_config = new()
    {
        CustomTypeProvider = new NoTypes(),
        IsCaseSensitive = true,
        AreContextKeywordsEnabled = false,
        AllowEqualsAndToStringMethodsOnObject = true,
    };

    /// <summary>A field of a constant object, which is how a provider tells a parameter from a literal.</summary>
    public static Expression Parameter(object? value, Type type) =>
        Expression.Field(
            Expression.Constant(Activator.CreateInstance(typeof(StrongBox<>).MakeGenericType(type), [value])),
            nameof(StrongBox<int>.Value)
        );

    public static LambdaExpression Lambda(Type rowType, string text, IEnumerable<Expression> parameters)
    {
        try
        {
            return (LambdaExpression)
                new DecimalCasts().Visit(
                    DynamicExpressionParser.ParseLambda(
                        s_config,
                        true,
                        [Expression.Parameter(rowType, Row)],
                        null,
                        text,
                        [.. parameters]
                    )
                );
        }
        catch (Exception e)
            when (e is ParseException or InvalidOperationException or ArgumentException or PlatformNotSupportedException
            )
        {
            throw new DynTypeException("The expression cannot be turned into a database query.", e);
        }
    }

    /// <summary>
    /// Dynamic LINQ reads <c>Decimal(x)</c> as a call of a constructor, where providers know only the cast.
    /// </summary>
    private sealed class DecimalCasts : ExpressionVisitor
    {
        protected override Expression VisitNew(NewExpression node) =>
            node.Type == typeof(decimal) && node.Arguments is [var operand]
                ? Expression.Convert(Visit(operand), typeof(decimal))
                : base.VisitNew(node);
    }

    /// <summary>The default provider scans every loaded assembly for types to offer.</summary>
    private sealed class NoTypes : IDynamicLinqCustomTypeProvider
    {
        public HashSet<Type> GetCustomTypes() => [];

        public Dictionary<Type, List<MethodInfo>> GetExtensionMethods() => [];

        public Type? ResolveType(string typeName) => null;

        public Type? ResolveTypeBySimpleName(string simpleTypeName) => null;
    }
}
