namespace DynFunc.Tests;

/// <summary>Each limit just under and far over, on a 1 MB stack. The project file caps the heap at 1 GiB.</summary>
public class LimitTests
{
    private static readonly Dictionary<string, Func<Dyn, object>> s_walks = new()
    {
        ["ToJson"] = value => value.ToJson(indented: true),
        ["Equals"] = value => value == Dyn.From(Twin(value)),
        ["GetHashCode"] = value => value.GetHashCode(),
        ["CompareTo"] = value => value.CompareTo(Dyn.From(Twin(value))),
        ["Snapshot"] = value => value.Snapshot(),
        ["Extend"] = value =>
            value.Extend(Twin(value), new MergeOptions { Lists = ListMerge.ByIndex, IgnoreCase = true }),
        ["Diff"] = value => value.Diff(Twin(value)),
        ["Flatten"] = value => value.Flatten().Unflatten(),
        ["As"] = value => value.As<object>(),
        ["ToJToken"] = value => value.ToJToken(),
        ["ToJsonNode"] = value => value.ToJsonNode(),
        ["ToPlain"] = value => value.ToPlain(),
        ["Newtonsoft"] = value => Newtonsoft.Json.JsonConvert.SerializeObject(value),
        ["Descendants"] = value => value.Get("**.none"),
        ["SetDescendants"] = value => value.Update("**", inner => inner),
        ["Pick"] = value => value.Pick("**"),
        ["Query"] = value => value.Query("$..*"),
        ["UpdateAll"] = value => value.UpdateAll("$..*", inner => inner),
        ["MapKeys"] = value => value.MapKeys(KeyCase.Pascal, deep: true),
        ["MapValues"] = value => value.MapValues(leaf => leaf, deep: true),
        ["Reshape"] = value => Dyn.Null.Reshape(value),
        ["Patch"] = value =>
            value.Patch(
                new[]
                {
                    new
                    {
                        op = "copy",
                        from = "",
                        path = "",
                    },
                }
            ),
    };

    private static readonly Dictionary<string, Func<int, string>> s_expressions = new()
    {
        ["parentheses"] = n => new string('(', n) + "1" + new string(')', n),
        ["negations"] = n => new string('!', n) + "true",
        ["sums"] = n => "1" + Repeat("+1", n),
        ["fields"] = n => "a" + Repeat(".a", n - 1),
        ["conditionals"] = n => Repeat("a?1:", n - 1) + "2",
        ["calls"] = n => Repeat("exists(", n - 1) + "a" + new string(')', n - 1),
    };

    [Test]
    public void The_heap_is_capped() => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes.ShouldBe(1L << 30);

    [Test]
    public void Every_walk_takes_512_levels_and_stops_beyond(
        [ValueSource(nameof(Walks))] string walk,
        [Values] bool lists
    ) =>
        SmallStack.Run(() =>
        {
            s_walks[walk](Dyn.From(Nest(512, lists))).ShouldNotBeNull();
            Fails<DynLimitException>(() => s_walks[walk](Dyn.From(Nest(514, lists))));
            Fails<DynLimitException>(() => s_walks[walk](Dyn.From(Nest(100_000, lists))));
        });

    [Test]
    public void Every_walk_stops_at_a_cycle([ValueSource(nameof(Walks))] string walk, [Values] bool poco) =>
        SmallStack.Run(() =>
        {
            var (link, map) = (new Link(), new Dictionary<string, object>());
            (link.A, link.B, map["A"], map["B"]) = (link, link, map, map);
            Fails<DynLimitException>(() => s_walks[walk](Dyn.From(poco ? link : map)))
                .Message.Length.ShouldBeLessThan(400);
        });

    [Test]
    public void Binding_to_a_recursive_class_has_the_same_limit() =>
        SmallStack.Run(() =>
        {
            Dyn.From(Nest(511, lists: false, leaf: null)).As<Link>().A.ShouldNotBeNull();
            Fails<DynLimitException>(() => Dyn.From(Nest(100_000, lists: false)).As<Link>());
            var link = new Link();
            link.A = link;
            Fails<DynLimitException>(() => Dyn.From(link).As<Link>());
            Fails<DynLimitException>(() => Dyn.From(link).Defaults(link));
        });

    [Test]
    public void Every_reader_takes_512_levels_and_stops_beyond(
        [Values("Parse", "JsonText", "rows", "Newtonsoft")] string reader,
        [Values] bool lists
    ) =>
        SmallStack.Run(() =>
        {
            object Read(int depth)
            {
                string json = lists
                    ? new string('[', depth) + new string(']', depth)
                    : Repeat("{\"a\":", depth) + "1" + new string('}', depth);
                return reader switch
                {
                    "Parse" => Dyn.Parse(json),
                    "JsonText" => JsonText.Parse(json).Set("**.a", 2),
                    "rows" => Dyn.ReadRows(
                            new MemoryStream(System.Text.Encoding.UTF8.GetBytes(json)),
                            new ReadOptions { RowFormat = RowFormat.Lines }
                        )
                        .Single(),
                    _ => Newtonsoft.Json.JsonConvert.DeserializeObject<Dyn>(
                        json,
                        new Newtonsoft.Json.JsonSerializerSettings { MaxDepth = null }
                    ),
                };
            }

            Read(512).ShouldNotBeNull();
            Fails<DynLimitException>(() => Read(513));
            Fails<DynLimitException>(() => Read(1_000_000));
        });

    [Test]
    public void An_expression_takes_128_levels_and_stops_beyond([ValueSource(nameof(Expressions))] string shape) =>
        SmallStack.Run(() =>
        {
            var deep = DynExpression.Parse(s_expressions[shape](127));
            DynExpression.Parse(deep.ToString()).Eval(null).ToString().ShouldBe(deep.Eval(null).ToString());
            Fails<DynLimitException>(
                () => DynExpression.Parse(s_expressions[shape](1200)),
                "The expression has more than 128 levels."
            );
            Fails<DynLimitException>(
                () => DynExpression.Parse(s_expressions[shape](100_000)),
                "The expression is longer than 10,000 characters."
            );
        });

    [Test]
    public void Long_chains_of_conditions_run_in_both_engines() =>
        SmallStack.Run(() =>
        {
            string chain = string.Join("||", Enumerable.Range(0, 1200).Select(n => $"n=={n}")),
                sum = "n" + Repeat("+1", 120) + ">0";
            var rows = new[] { new { n = (int?)1199 }, new { n = (int?)null } };
            (
                Dyn.From(rows).Filter(chain).Count,
                rows.AsQueryable().AsDynQuery().Filter(chain).Count(),
                rows.AsQueryable().AsDynQuery().Filter(sum).Count()
            ).ShouldBe((1, 1, 1));
            Fails<DynLimitException>(() =>
                rows.AsQueryable().AsDynQuery().Map(Repeat("Math.Abs(", 100) + "n" + new string(')', 100))
            );
        });

    [Test]
    public void Paths_and_queries_take_128_levels_and_10000_characters() =>
        SmallStack.Run(() =>
        {
            var value = Dyn.From(Nest(128, lists: false));
            value.Set("a" + Repeat(".a", 127), 2).Query("$" + Repeat(".a", 128)).ShouldBeJson("[2]");
            value.Query($"$[?{new string('(', 127)}@{new string(')', 127)}]").Count.ShouldBe(1);
            value.Query("$" + Repeat("[?@", 120) + new string(']', 120)).Count.ShouldBe(1);
            value.Get(new string('a', 10_000)).ShouldBeMissing();
            value.Get(Repeat("**.a.", 60) + "b").ShouldBeJson("[]");
            Func<object>[] over =
            [
                () => value.Get("a" + Repeat(".a", 128)),
                () => value.Get(new string('a', 10_001)),
                () => DynPath.FromPointer(Repeat("/a", 4000)),
                () => value.Query("$" + Repeat(".a", 129)),
                () => value.Query($"$[?{new string('(', 4000)}@{new string(')', 4000)}]"),
                () => value.Query("$" + Repeat("[?@", 2000) + new string(']', 2000)),
                () => value.Query("$" + Repeat("..*", 40)),
                () => J("['a']").Query($"$[?match(@, '{new string('(', 4000)}{new string(')', 4000)}')]"),
            ];
            Array.ForEach(over, call => Fails<DynLimitException>(call));
        });

    [Test]
    public void Huge_numbers_cost_no_more_than_their_text()
    {
        var huge = J("1e999999999");
        (huge == J("10e999999998"), huge.GetHashCode(), huge.ToJToken().ToString()).ShouldBe(
            (true, J("10e999999998").GetHashCode(), "1e999999999")
        );
        Dyn.List(huge, J("1e-999999999")).CountBy("it").Count.ShouldBe(2);
        Func<object>[] calls =
        [
            () => huge.As<int>(),
            () => huge.As<System.Numerics.BigInteger>(),
            () => huge.As<decimal>(),
            () => huge.As<double>(),
            () => huge + 1,
            () => huge.ToPlain(),
        ];
        Array.ForEach(calls, call => Fails<DynException>(call));
        Dyn.Parse(new string('9', 10_000))
            .As<System.Numerics.BigInteger>()
            .ShouldBe(System.Numerics.BigInteger.Pow(10, 10_000) - 1);
        Fails<DynLimitException>(
            () => Dyn.Parse($"[{new string('9', 10_001)}]"),
            "Line 1, column 2: A number is longer than 10,000 characters."
        );
    }

    [Test]
    public void A_document_over_a_gibibyte_is_refused_unread_and_unwritten()
    {
        using var folder = new TempFolder();
        using (var sparse = File.Create(folder["large.json"]))
            sparse.SetLength((1L << 30) + 1);
        Fails<DynLimitException>(
            () => Dyn.Load(folder["large.json"]),
            $"{folder["large.json"]}: A document or row is larger than 1 GiB."
        );

        Dyn Megabytes(int count) => Dyn.Range(1, count).Fill(new string('x', 1 << 20));
        Megabytes(1023).Save(Stream.Null, indented: false);
        Should
            .Throw<DynLimitException>(() => Megabytes(1025).Save(Stream.Null))
            .Message.ShouldEndWith("larger than 1 GiB.");
        Fails<DynLimitException>(() => Megabytes(1025).ToJson());
    }

    [Test]
    public void Made_lists_and_endless_sources_stop()
    {
        Dyn.Range(1, 100_000_000).Tail().ShouldBeJson("100000000");
        Dyn.Range(1, 100_000_000).Take(2).ShouldBeJson("[1,2]");
        Fails<DynLimitException>(() => Dyn.Range(0, 100_000_000));
        Fails<DynLimitException>(() => Dyn.Range(decimal.MinValue, decimal.MaxValue, 1e-28m));
        Fails<DynLimitException>(() => DynList.Make(DynKind.Number, int.MaxValue));
        Fails<DynLimitException>(
            () => DynList.Make(DynKind.Number, 100_000_000),
            "The data does not fit in the memory that this process may use."
        );
        Fails<DynLimitException>(() => Dyn.From(Enumerable.InfiniteSequence(0, 1)).Sum());
        Fails<DynLimitException>(() => J("'aaaaaaaaaa'").Eval("it" + Repeat(".Replace('a', 'aaaaaaaaaa')", 20)));
        Fails<DynLimitException>(
            () => J("['a']").Eval("it" + Repeat(".Select(it + it)", 60)),
            "The resulting text is longer than 16 MiB."
        );
        Fails<DynLimitException>(() => Dyn.Load(new Endless()));
        Fails<DynLimitException>(() => Dyn.ReadRows(new Endless()).First());
    }

    private static string[] Walks() => [.. s_walks.Keys];

    private static string[] Expressions() => [.. s_expressions.Keys];

    private static string Repeat(string text, int times) => string.Concat(Enumerable.Repeat(text, times));

    private static object Nest(int depth, bool lists, object leaf) =>
        Enumerable
            .Range(0, depth)
            .Aggregate(leaf, (inner, _) => lists ? new[] { inner } : new Dictionary<string, object> { ["a"] = inner });

    private static object Nest(int depth, bool lists) => Nest(depth, lists, 1);

    /// <summary>
    /// An equal value that shares no node, so that no walk can cut itself short. It is made as it is read.
    /// </summary>
    private static object Twin(Dyn value) =>
        value.Kind switch
        {
            DynKind.List => value.Items.Select(Twin),
            DynKind.Map => new LazyMap(value),
            _ => value,
        };

    private sealed class Link
    {
        public Link A { get; set; }

        public Link B { get; set; }
    }

    private sealed class LazyMap(Dyn map) : IReadOnlyDictionary<string, object>
    {
        public int Count => map.Count;

        public IEnumerable<string> Keys => map.Entries.Select(entry => entry.Key);

        public IEnumerable<object> Values => Keys.Select(key => this[key]);

        public object this[string key] => Twin(map[key]);

        public bool ContainsKey(string key) => map[key].Exists;

        public bool TryGetValue(string key, out object value)
        {
            value = this[key];
            return ContainsKey(key);
        }

        public IEnumerator<KeyValuePair<string, object>> GetEnumerator() =>
            Keys.Zip(Values, KeyValuePair.Create).GetEnumerator();

        System.Collections.IEnumerator System.Collections.IEnumerable.GetEnumerator() => GetEnumerator();
    }

    private sealed class Endless : MemoryStream
    {
        public override bool CanSeek => false;

        public override int Read(byte[] buffer, int offset, int count)
        {
            buffer.AsSpan(offset, count).Fill((byte)'1');
            return count;
        }

        public override int Read(Span<byte> buffer)
        {
            buffer.Fill((byte)'1');
            return buffer.Length;
        }
    }
}
