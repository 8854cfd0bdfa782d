using System.Text.Json;
using Newtonsoft.Json.Linq;

namespace DynFunc.Tests;

/// <summary>The public suites; docs/architecture.md says where each comes from.</summary>
public class SuiteTests(Representation tree) : OnEveryTree(tree)
{
    [Test]
    public void JsonPath_compliance_suite_holds_with_values_and_paths() =>
        AllHold(703, Read("jsonpath/cts.json").GetProperty("tests").EnumerateArray(), test =>
        {
            string selector = test.GetProperty("selector").GetString();
            if (test.TryGetProperty("invalid_selector", out _))
            {
                Should.Throw<DynSyntaxException>(() => DynJsonPath.Parse(selector));
                return;
            }

            var document = Tree.Of(test.GetProperty("document").GetRawText());
            var (values, paths) = (document.Query(selector).ToJson(), document.QueryPaths(selector).ToJson());
            var accepted = test.TryGetProperty("result", out var result)
                ? [(result, test.GetProperty("result_paths"))]
                : test.GetProperty("results").EnumerateArray().Zip(test.GetProperty("results_paths").EnumerateArray());
            accepted.ShouldContain(
                pair => SameJson(values, pair.Item1.GetRawText()) && SameJson(paths, pair.Item2.GetRawText()),
                $"{values} {paths}"
            );
        });

    [Test]
    public void Json_patch_suite_holds()
    {
        var tests = Read("json-patch/tests.json")
            .EnumerateArray()
            .Concat(Read("json-patch/spec_tests.json").EnumerateArray());
        AllHold(108, tests.Where(test => !test.TryGetProperty("disabled", out _)), test =>
        {
            var (document, patch) = (
                Tree.Of(test.GetProperty("doc").GetRawText()),
                Tree.Of(test.GetProperty("patch").GetRawText())
            );
            if (test.TryGetProperty("error", out _))
                Should.Throw<DynException>(() => document.Patch(patch));
            else
                document.Patch(patch).ShouldMatchJson(test.GetProperty("expected").GetRawText());
            document.ShouldMatchJson(test.GetProperty("doc").GetRawText());
        });
    }

    [Test]
    public void Real_appsettings_pairs_merge_as_Newtonsoft_merges_them() =>
        AllHold(4, Directory.GetFiles(Repository.Suite("appsettings"), "*.Development.json"), overlay =>
        {
            string below = overlay.Replace(".Development.json", ".json");
            var expected = JObject.Parse(File.ReadAllText(below));
            expected.Merge(
                JObject.Parse(File.ReadAllText(overlay)),
                new JsonMergeSettings { MergeArrayHandling = MergeArrayHandling.Replace }
            );
            Tree.Of(File.ReadAllText(below))
                .Extend(Dyn.Load(overlay))
                .ToJson()
                .ShouldBe(expected.ToString(Newtonsoft.Json.Formatting.None));
        });

    internal static void AllHold<T>(int count, IEnumerable<T> tests, Action<T> check)
    {
        var failures = new List<string>();
        foreach (var test in tests)
        {
            try
            {
                check(test);
            }
            catch (Exception e)
            {
                failures.Add($"{test}: {e.Message}");
            }
        }

        failures.ShouldBeEmpty();
        tests.Count().ShouldBe(count);
    }

    private static JsonElement Read(string file) => JsonElement.Parse(File.ReadAllText(Repository.Suite(file)));
}

public class ValidJsonSuiteTests
{
    [Test]
    public void Valid_documents_load_and_write_back_with_the_same_value() =>
        SuiteTests.AllHold(95, Directory.GetFiles(Repository.Suite("json-valid"), "*.json"), file =>
        {
            // Newtonsoft is the judge, since it lets the last of duplicate keys win.
            static JToken Judged(string json) =>
                JToken.Load(
                    new Newtonsoft.Json.JsonTextReader(new StringReader(json))
                    {
                        DateParseHandling = Newtonsoft.Json.DateParseHandling.None,
                    }
                );
            string original = File.ReadAllText(file),
                written = Dyn.Load(file).ToJson();
            JToken.DeepEquals(Judged(written), Judged(original)).ShouldBeTrue(written);
            (file.Contains("duplicated") || SameJson(written, original)).ShouldBeTrue(written);
        });
}
