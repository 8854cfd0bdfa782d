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
        PrioritizePropertyOrFieldOverTheType = false,
    };

    /// <summary>A field of a constant object, which is how a provider tells a parameter from a literal.</summary>
    public static Expression Parameter(object? value, Type type) =>
        Expression.Field(
            Expression.Constant(Activator.CreateInstance(typeof(StrongBox<>).MakeGenericType(type), [value])),
            nameof(StrongBox<int>.Value)
        );

    /// <summary>
    /// Calls a method of <see cref="Queryable"/>, whose second type argument is <paramref name="result"/>.
    /// </summary>
    public static IQueryable Apply(
        this IQueryable source,
        string method,
        Type? result,
        params Expression[] arguments
    ) =>
        source.Provider.CreateQuery(
            Expression.Call(
                typeof(Queryable),
                method,
                result is null ? [source.ElementType] : [source.ElementType, result],
                [source.Expression, .. arguments]
            )
        );

    public static LambdaExpression Lambda(Type rowType, string text, IEnumerable<Expression> parameters)
    {
        try
        {
            return (LambdaExpression)
                new Inliner([]).Visit(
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
    /// The text calls a lambda among its parameters for a cast or a static method, so that it names no type. Providers
    /// know no such calls, so each is replaced by its body.
    /// </summary>
    private sealed class Inliner(Dictionary<ParameterExpression, Expression> arguments) : ExpressionVisitor
    {
        protected override Expression VisitInvocation(InvocationExpression node)
        {
            var lambda = (LambdaExpression)node.Expression;
            var values = node.Arguments.Select(argument => WithoutUpcast(Visit(argument)));
            return new Inliner(lambda.Parameters.Zip(values).ToDictionary()).Visit(lambda.Body);
        }

        protected override Expression VisitParameter(ParameterExpression node) =>
            arguments.GetValueOrDefault(node, node);

        private static Expression WithoutUpcast(Expression value) =>
            value is UnaryExpression { NodeType: ExpressionType.Convert } cast && cast.Type == typeof(Cell)
                ? cast.Operand
                : value;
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
