using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using static System.Diagnostics.CodeAnalysis.DynamicallyAccessedMemberTypes;

namespace DynFunc;

/// <summary>
/// What differs in a natively compiled program: no generic type can be closed at run time, no method has IL to read,
/// and reflection shows only the members that the build kept.
/// </summary>
internal static class Native
{
    /// <summary>
    /// The package's build targets set it to the assemblies that they kept whole, with commas between.
    /// </summary>
    private const string KeptAssemblies = "DynFunc.KeptAssemblies";

    private const DynamicallyAccessedMemberTypes Data =
        PublicConstructors | PublicProperties | PublicFields | NonPublicFields;

    /// <summary>
    /// A file-based app has dynamic code switched off under <c>dotnet run</c> too, but keeps its tokens.
    /// </summary>
    public static bool IsActive { get; } = !RuntimeFeature.IsDynamicCodeSupported && !typeof(Native).HasMetadataToken();

    /// <summary>Those of a type and its bases whose members may have been cut.</summary>
    public static IEnumerable<Type> LevelsNotKept(Type type) =>
        IsActive ? Types.Lineage(type).Where(level => !IsKept(level)) : [];

    public static DynTypeException NotKept(Type level, string otherWay = "")
    {
        string item = $"""<TrimmerRootAssembly Include="{level.Assembly.GetName().Name}" />""";
        string remedy = $"Add {item} to an ItemGroup of the project.{otherWay}";
        return new($"The native build did not keep the members of {Errors.TypeName(level)}. {remedy}");
    }

    /// <summary>The compiler drops an interface from every type unless some code casts to it.</summary>
    private static bool CastsToContracts(object value) =>
        value
            is ILookup<object, object>
                or IGrouping<object, object>
                or IAsyncEnumerable<object>
                or IDictionary<object, object>
                or IReadOnlyDictionary<object, object>
                or ICollection<object>
                or IReadOnlyCollection<object>;

    [DynamicDependency(nameof(CastsToContracts))]
    [DynamicDependency(Data, typeof(KeyValuePair<,>))]
    [DynamicDependency(Data, typeof(ValueTuple<,>))]
    [DynamicDependency(Data, typeof(ValueTuple<,,>))]
    [DynamicDependency(Data, typeof(ValueTuple<,,,>))]
    [DynamicDependency(Data, typeof(ValueTuple<,,,,>))]
    private static bool IsKept(Type type)
    {
        if (type == typeof(object) || type == typeof(ValueType) || IsKeptPrimitive(type))
            return true;
        if (
            Types.NameOf(type)
            is "System.Collections.Generic.KeyValuePair`2"
                or ("System.ValueTuple`2" or "System.ValueTuple`3" or "System.ValueTuple`4" or "System.ValueTuple`5")
        )
            return true;
        string[] kept = (AppContext.GetData(KeptAssemblies) as string ?? "").Split(',');
        return kept.Contains(type.Assembly.GetName().Name, StringComparer.OrdinalIgnoreCase);
    }

    /// <summary>The primitive kinds that show as text, and whose parts a path may name.</summary>
    [DynamicDependency(PublicProperties, typeof(DateTime))]
    [DynamicDependency(PublicProperties, typeof(DateTimeOffset))]
    [DynamicDependency(PublicProperties, typeof(DateOnly))]
    [DynamicDependency(PublicProperties, typeof(TimeOnly))]
    [DynamicDependency(PublicProperties, typeof(TimeSpan))]
    [DynamicDependency(PublicProperties, typeof(Guid))]
    [DynamicDependency(PublicProperties, typeof(Version))]
    [DynamicDependency(PublicProperties, typeof(Uri))]
    private static bool IsKeptPrimitive(Type type) =>
        type.Namespace is "System"
        && type.Name
            is "DateTime"
                or "DateTimeOffset"
                or "DateOnly"
                or "TimeOnly"
                or "TimeSpan"
                or "Guid"
                or "Version"
                or "Uri";
}

/// <summary>Refuses a type of which a native build may show only some members, or none.</summary>
internal sealed class NotKeptAdapter(Type type, Type level) : TreeAdapter("object", type)
{
    public override Dyn Read(object value) => throw Refusal();

    public DynTypeException Refusal() => Native.NotKept(level, $" Or: {Errors.HowToAddHandler(Type)}");
}
