using System.Linq.Expressions;
using System.Reflection;

namespace DynFunc.TestSupport;

/// <summary>
/// Calls every public method of an assembly with null for each parameter that its annotations say must not be null.
/// </summary>
internal static class NullArguments
{
    private const BindingFlags Declared =
        BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;

    /// <param name="assembly">What to check.</param>
    /// <param name="least">
    /// How many parameters there are at least, so that the check cannot pass by finding none.
    /// </param>
    /// <param name="samples">A valid instance of each type that is needed as a receiver or as another argument.</param>
    public static void AreRefused(Assembly assembly, int least, params object[] samples)
    {
        var (nullability, failures, count) = (new NullabilityInfoContext(), new List<string>(), 0);
        foreach (var open in assembly.GetExportedTypes().SelectMany(type => type.GetMethods(Declared)))
        {
            var method = open.IsGenericMethod
                ? open.MakeGenericMethod([.. open.GetGenericArguments().Select(_ => typeof(int))])
                : open;
            var parameters = method.GetParameters();
            foreach (
                var parameter in parameters.Where(p =>
                    p.ParameterType is { IsValueType: false, IsByRef: false }
                    && nullability.Create(open.GetParameters()[p.Position]).WriteState == NullabilityState.NotNull
                )
            )
            {
                // The serializer's and the library's own calls into these never pass null.
                if (
                    method.DeclaringType.IsAssignableTo(typeof(Handler))
                    || method.DeclaringType == typeof(DynJsonConverter)
                )
                    continue;
                count++;
                object receiver = method.IsStatic ? null : Sample(method.DeclaringType, samples);
                object[] arguments =
                [
                    .. parameters.Select(other =>
                        other == parameter ? null
                        : other.HasDefaultValue ? Type.Missing
                        : Sample(other.ParameterType, samples)
                    ),
                ];
                var error = Callable
                    .Run(() =>
                        method.Invoke(receiver, BindingFlags.DoNotWrapExceptions, null, arguments, null) as Task
                        ?? Task.CompletedTask
                    )
                    .Error;
                if ((error as ArgumentNullException)?.ParamName != parameter.Name)
                    failures.Add(
                        $"{method.DeclaringType.Name}: {method}, {parameter.Name}: {error?.Message ?? "no error"}"
                    );
            }
        }

        failures.ShouldBeEmpty();
        count.ShouldBeGreaterThanOrEqualTo(least);
    }

    private static object Sample(Type type, object[] samples)
    {
        if (type.IsByRef)
            return null;
        if (type.IsArray)
            return Array.CreateInstance(type.GetElementType(), 0);
        if (!type.IsAssignableTo(typeof(Delegate)))
            return Array.Find(samples, type.IsInstanceOfType) ?? Activator.CreateInstance(type);
        var signature = type.GetMethod("Invoke");
        return Expression
            .Lambda(
                type,
                Expression.Default(signature.ReturnType),
                signature.GetParameters().Select(p => Expression.Parameter(p.ParameterType))
            )
            .Compile();
    }
}
