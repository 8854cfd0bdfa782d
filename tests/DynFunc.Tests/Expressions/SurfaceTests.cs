using System.Reflection;

namespace DynFunc.Tests;

/// <summary>Holds the methods of Dyn and those of the expression language together.</summary>
public class SurfaceTests
{
    /// <summary>They read or write, deal in CLR types, or serve the C# language.</summary>
    private static readonly string[] s_onlyInCSharp =
    [
        "As",
        "AsStrict",
        "AsDynamic",
        "TryAs",
        "TryGet",
        "From",
        "Serialize",
        "Deserialize",
        "ToJToken",
        "ToJsonNode",
        "ToPlain",
        "Load",
        "LoadAsync",
        "Save",
        "SaveAsync",
        "ReadRows",
        "ReadRowsAsync",
        "WriteRows",
        "WriteRowsAsync",
        "Dump",
        "Tap",
        "Equals",
        "GetHashCode",
        "GetEnumerator",
    ];

    /// <summary>C# has them as properties of Dyn, or on LINQ's sequences, strings and dates.</summary>
    private static readonly string[] s_onlyInExpressions =
    [
        "Count",
        "All",
        "OrderBy",
        "Distinct",
        "DistinctBy",
        "SelectMany",
        "SkipWhile",
        "FirstOrDefault",
        "LastOrDefault",
        "Length",
        "StartsWith",
        "EndsWith",
        "ToUpper",
        "ToUpperInvariant",
        "ToLower",
        "ToLowerInvariant",
        "Trim",
        "TrimStart",
        "TrimEnd",
        "PadLeft",
        "PadRight",
        "Substring",
        "Replace",
        "Split",
        "Matches",
        "Extract",
        "ReplacePattern",
        "ParseJson",
        "ToBase64",
        "FromBase64",
        "AddYears",
        "AddMonths",
        "AddDays",
        "AddHours",
        "AddMinutes",
        "AddSeconds",
        "AddMilliseconds",
    ];

    [Test]
    public void Every_method_is_on_both_surfaces() =>
        MethodsOfDyn(BindingFlags.Instance)
            .ShouldBe(NamesInExpressions(methods: true).Except(s_onlyInExpressions), ignoreOrder: true);

    [Test]
    public void Every_static_method_is_a_function()
    {
        MethodsOfDyn(BindingFlags.Static).ShouldNotBeEmpty();
        MethodsOfDyn(BindingFlags.Static).ShouldBeSubsetOf(NamesInExpressions(methods: false));
    }

    private static IEnumerable<string> MethodsOfDyn(BindingFlags kind) =>
        typeof(Dyn)
            .GetMethods(BindingFlags.Public | BindingFlags.DeclaredOnly | kind)
            .Where(method => !method.IsSpecialName)
            .Select(method => method.Name)
            .Except(s_onlyInCSharp);

    private static IEnumerable<string> NamesInExpressions(bool methods) =>
        (IEnumerable<string>)
            typeof(Dyn).Assembly.GetType("DynFunc.BuiltInFunctions").GetMethod("Names").Invoke(null, [methods]);
}
