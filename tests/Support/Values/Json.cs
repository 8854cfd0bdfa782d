using System.Text.Json;

namespace DynFunc.TestSupport;

/// <summary>
/// JSON for tests, written with ' for ". Results are compared as text or by System.Text.Json, never by the library.
/// </summary>
internal static class Json
{
    public static readonly JsonDocumentOptions Lenient = new()
    {
        CommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
        MaxDepth = 1000,
    };

    public static string Q(string json) => json.Replace('\'', '"');

    public static Dyn J(string json) => Dyn.Parse(Q(json));

    public static bool SameJson(string a, string b) =>
        JsonElement.DeepEquals(JsonElement.Parse(a, Lenient), JsonElement.Parse(b, Lenient));

    /// <summary>The same text: key order and number spellings count.</summary>
    public static void ShouldBeJson(this Dyn actual, string expected)
    {
        actual.Exists.ShouldBeTrue($"Expected {expected}, found Missing.");
        actual.ToJson().ShouldBe(Q(expected));
    }

    /// <summary>The same value.</summary>
    public static void ShouldMatchJson(this Dyn actual, string expected, string context = "") =>
        (actual.Exists && SameJson(actual.ToJson(), expected)).ShouldBeTrue(
            $"{context} Expected {expected}, found {(actual.Exists ? actual.ToJson() : "Missing")}."
        );

    public static void ShouldBeMissing(this Dyn actual) => actual.Kind.ShouldBe(DynKind.Missing);

    public static T Fails<T>(Func<object> call, string message = null)
        where T : Exception
    {
        var error = Should.Throw<T>(call);
        if (message is not null)
            error.Message.ShouldBe(message);
        return error;
    }
}
