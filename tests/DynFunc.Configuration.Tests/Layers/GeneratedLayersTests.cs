using System.Text.Json.Nodes;

namespace DynFunc.Configuration.Tests;

/// <summary>
/// Writes seeded settings as stacks of files, user secrets, variables and arguments, and reads them both ways.
/// </summary>
public class GeneratedLayersTests : BothStacks
{
    private Random _random;

    [Test]
    public void Keys_and_Bind_equal_Microsofts([Range(0, 9)] int seed)
    {
        _random = new Random(seed);
        for (int round = 0; round < 20; round++)
        {
            StartOver();
            var pool = Enumerable
                .Range(0, 12)
                .Select(_ => NewPath(0))
                .DistinctBy(path => string.Join(':', path))
                .ToArray();
            for (int layer = 0, count = _random.Next(2, 6); layer < count; layer++)
                AddLayer(
                    [.. pool.Where((_, i) => i == layer || _random.Next(2) == 0)],
                    $"GEN{round}L{layer}_",
                    layer == 0
                );

            KeysShouldAgree();
            BindShouldAgree<Service>("db", "Db:Db", "Regions:eu", "Regions:a.b", "Sinks:1", "Sinks:2:Db");
            var (theirs, ours) = (Theirs, Ours.Build());
            foreach (string key in pool.Select(path => string.Join(':', path)).Where(key => theirs[key] is not null))
            {
                ours.Bind<string>(key).ShouldBe(theirs[key], key, StringCompareShould.IgnoreCase);
                ours.Explain(key)
                    .Entries.Single()
                    .Value.ToString()
                    .ShouldBe(theirs[key], key, StringCompareShould.IgnoreCase);
            }
        }
    }

    /// <summary>A later list would replace an earlier one, so only the first layer has any.</summary>
    private static JsonNode WithLists(JsonNode node)
    {
        if (node is not JsonObject map)
            return node.DeepClone();
        string[] indexes = [.. Enumerable.Range(0, map.Count).Select(i => $"{i}")];
        return indexes.All(map.ContainsKey)
            ? new JsonArray([.. indexes.Select(index => WithLists(map[index]))])
            : new JsonObject(map.Select(entry => KeyValuePair.Create(entry.Key, WithLists(entry.Value))));
    }

    private string Any(params string[] choices) => choices[_random.Next(choices.Length)];

    private string[] NewPath(int depth)
    {
        string index = Any("0", "0", "1", "1", "2", "5", "10");
        return _random.Next(depth < 2 ? 9 : 4) switch
        {
            0 => [Any("Port", "Host", "Debug", "Wait")],
            1 => ["Tags", index],
            2 => ["Limits", Any("default", "rows", "404")],
            3 => ["Groups", Any("x", "y"), index],
            4 or 5 => ["Db", .. NewPath(depth + 1)],
            6 or 7 => ["Sinks", index, .. NewPath(depth + 1)],
            _ => ["Regions", Any("eu", "a.b"), .. NewPath(depth + 1)],
        };
    }

    private JsonValue NewValue(string[] path) =>
        path switch
        {
            [.., "Debug"] => JsonValue.Create(_random.Next(2) == 0),
            [.., "Wait"] => JsonValue.Create(Any("00:05", "1.02:03:04")),
            [.., "Host"] or [.., "Tags", _] => JsonValue.Create(
                Any("007", "a,b", "x=y", "true", "1.10") + _random.Next(9)
            ),
            _ => JsonValue.Create(_random.Next(1000)),
        };

    private void AddLayer(string[][] paths, string prefix, bool isFirst)
    {
        string Setting(string[] path, string separator) =>
            $"{string.Join(separator, path.Select(InAnyCase))}={NewValue(path).GetValue<object>()}";
        switch (_random.Next(7))
        {
            case 0:
                AddEnvironment(prefix, [.. paths.Select(path => prefix + Setting(path, "__"))]);
                break;
            case 1:
                AddDotEnv(prefix, [.. paths.Select(path => prefix + Setting(path, "__"))]);
                break;
            case 2:
                AddArguments([.. paths.Select(path => "--" + Setting(path, ":"))]);
                break;
            case var style:
                var file = NewFile(
                    paths,
                    colonsInThree: style switch
                    {
                        3 => 3,
                        4 => 1,
                        _ => 0,
                    }
                );
                AddJson((isFirst ? WithLists(file) : file).ToJsonString());
                break;
        }
    }

    private string InAnyCase(string part) => char.IsUpper(part[0]) ? Any(part, part.ToUpperInvariant()) : part;

    private JsonObject NewFile(string[][] paths, int colonsInThree)
    {
        var root = new JsonObject();
        foreach (string[] path in paths)
        {
            var (parent, key) = (root, path[0]);
            foreach (string part in path[1..])
            {
                if (_random.Next(3) < colonsInThree)
                    key += $":{part}";
                else
                    (parent, key) = ((JsonObject)(parent[key] ??= new JsonObject()), part);
            }

            parent[key] = NewValue(path);
        }

        return root;
    }
}
