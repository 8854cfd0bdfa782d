using System.Diagnostics.CodeAnalysis;

namespace DynFunc;

/// <summary>Runs expression strings on an <see cref="IQueryable{T}"/>.</summary>
public static class DynQueryExtensions
{
    /// <summary>Starts a query whose steps the provider carries out, so that a database does the work.</summary>
    public static DynQuery AsDynQuery<T>(this IQueryable<T> source)
    {
        ArgumentNullException.ThrowIfNull(source);
        return DynQuery.Start(source, ExpressionOptions.Default);
    }

    /// <summary>As the other overload, with the options of every step that is given none of its own.</summary>
    [RequiresDynamicCode("A query makes generic types for its columns.")]
    public static DynQuery AsDynQuery<T>(this IQueryable<T> source, ExpressionOptions options)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(options);
        return DynQuery.Start(source, options);
    }
}
