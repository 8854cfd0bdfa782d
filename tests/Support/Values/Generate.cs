using System.Text.Json;
using CsCheck;

namespace DynFunc.TestSupport;

/// <summary>Generators for property tests.</summary>
internal static class Generate
{
    public static readonly Gen<string> Key = Gen.OneOfConst(
        "a",
        "b",
        "c",
        "A",
        "0",
        "1",
        "a.b",
        "b.c",
        "",
        "*",
        "**",
        "x y",
        "[0]",
        "é",
        "~/",
        "q\"'",
        "\\",
        "\n",
        "-",
        "😀"
    );

    public static readonly Gen<string> Scalar = Gen.OneOfConst(
        "null",
        "true",
        "false",
        "0",
        "1",
        "-7",
        "2.5",
        "12.0",
        "9007199254740993",
        "\"\"",
        "\"x\"",
        "\"1\"",
        "\"2024-03-05T10:00:00Z\""
    );

    /// <summary>JSON text, up to four levels deep.</summary>
    public static readonly Gen<string> Document = Tree(4);

    public static readonly Gen<string> Container = Document.Where(json => json[0] is '{' or '[');

    /// <summary>Checks a property on values from a fixed seed, so that a run always sees the same ones.</summary>
    public static void Holds<T>(this Gen<T> gen, Action<T> property, int runs = 1000)
    {
        var random = new PCG(1, 20240305);
        for (int run = 0; run < runs; run++)
        {
            var value = gen.Generate(random, null, out _);
            try
            {
                property(value);
            }
            catch (Exception e)
            {
                throw new AssertionException($"Run {run} fails for {Check.Print(value)}: {e.Message}", e);
            }
        }
    }

    private static Gen<string> Tree(int depth)
    {
        if (depth == 0)
            return Scalar;
        var child = Tree(depth - 1);
        return Gen.Frequency(
            (2, Scalar),
            (2, child.Array[0, 4].Select(items => $"[{string.Join(",", items)}]")),
            (
                3,
                Gen.Select(Key, child)
                    .Array[0, 4]
                    .Select(entries =>
                        $"{{{string.Join(",", entries.DistinctBy(e => e.Item1).Select(e => $"{JsonSerializer.Serialize(e.Item1)}:{e.Item2}"))}}}"
                    )
            )
        );
    }
}
