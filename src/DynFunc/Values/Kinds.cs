namespace DynFunc;

/// <summary>The names that kinds have in data, as <c>Kind(x)</c> and Describe give them.</summary>
internal static class Kinds
{
    private static readonly string[] s_names = ["missing", "null", "boolean", "number", "string", "list", "map"];

    public static string NameOf(DynKind kind) => s_names[(int)kind];
}
