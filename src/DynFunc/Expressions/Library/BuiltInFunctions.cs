namespace DynFunc;

/// <summary>All that an expression can call, besides the caller's own functions.</summary>
internal static class BuiltInFunctions
{
    private static readonly Function[] s_all =
    [
        .. ListFunctions.All,
        .. MapFunctions.All,
        .. TextFunctions.All,
        .. NumberFunctions.All,
        .. DateFunctions.All,
        .. ValueFunctions.All,
    ];

    public static Function? Find(string name, bool isMethod)
    {
        foreach (var function in s_all)
        {
            foreach (string own in function.Names)
            {
                if (function.IsMethod == isMethod && own.Equals(name, StringComparison.OrdinalIgnoreCase))
                    return function;
            }
        }

        return null;
    }

    public static IEnumerable<string> Names(bool methods) =>
        s_all.Where(function => function.IsMethod == methods).SelectMany(function => function.Names);

    /// <summary>A function that is given its call.</summary>
    public static Function Of(string signature, Work work, Func<Call, Dyn> apply) =>
        new(signature, work) { OverCall = apply };

    /// <summary>A function of values alone.</summary>
    public static Function Pure(string signature, Work work, Func<Dyn[], Dyn> apply) =>
        new(signature, work) { OverValues = apply };

    /// <summary>
    /// As <see cref="Pure"/>; null or Missing among the values gives Missing from a method, and else null.
    /// </summary>
    public static Function Lifted(string signature, Work work, Func<Dyn[], Dyn> apply)
    {
        var gap = signature[0] == '.' ? Dyn.Missing : Dyn.Null;
        return Pure(signature, work, values =>
            Array.Exists(values, value => value.IsNullOrMissing) ? gap : apply(values)
        );
    }

    public static string TextOf(Dyn argument) =>
        argument.Kind == DynKind.String ? argument.Text : throw Errors.WrongKind("a string as the argument", argument);

    public static int CountOf(Dyn argument) =>
        argument.Kind == DynKind.Number && Conversions.ToInteger<int>(argument) is var count and >= 0
            ? count
            : throw Errors.Mismatch("a whole number from 0 as the argument", "something else");
}
