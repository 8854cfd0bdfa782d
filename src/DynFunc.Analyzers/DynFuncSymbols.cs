using Microsoft.CodeAnalysis;

namespace DynFunc.Analyzers;

internal static class DynFuncSymbols
{
    /// <summary>The name of a type of the library; null for any other type.</summary>
    public static string? NameOf(ITypeSymbol? type) => type?.ContainingAssembly?.Name == "DynFunc" ? type.Name : null;
}
