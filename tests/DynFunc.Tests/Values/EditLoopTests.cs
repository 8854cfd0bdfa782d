using System.Text.Json;
using CsCheck;

namespace DynFunc.Tests;

/// <summary>Loops of Set and Append, on containers large enough to share their structure.</summary>
public class EditLoopTests
{
    [Test]
    public void Every_version_of_a_map_stays_what_an_ordered_dictionary_was() =>
        Gen.Select(Gen.Int[0, 330], Gen.Int[0, 9], Gen.Int[0, 400])
            .Array[400]
            .Holds(
                edits =>
                {
                    var start = new OrderedDictionary<string, int>(Enumerable.Range(0, 255).ToDictionary(n => $"k{n}"));
                    List<(Dyn Value, OrderedDictionary<string, int> Model)> versions = [(Dyn.From(start), start)];
                    foreach (var (number, kind, back) in edits)
                    {
                        var (value, old) = versions[kind == 0 ? back % versions.Count : ^1];
                        var (key, model) = ($"k{number}", new OrderedDictionary<string, int>(old));
                        if (kind is 1 or 2)
                            model.Remove(key);
                        else
                            model[key] = back;
                        value = kind is 1 or 2 ? value.Remove(key) : value.Set(key, back);
                        value.Count.ShouldBe(model.Count);
                        value.Get(key, -1).ShouldBe(model.GetValueOrDefault(key, -1));
                        versions.Add((value, model));
                    }

                    foreach (var (value, model) in versions)
                        value.ToJson().ShouldBe(JsonSerializer.Serialize(model));
                },
                runs: 10
            );

    [Test]
    public void Branches_of_one_list_do_not_see_each_other()
    {
        var trunk = Enumerable.Range(0, 1000).Aggregate(Dyn.List(), (list, n) => list.Append(n));
        Parallel.For(0, 16, branch =>
        {
            var list = trunk.Append(branch).Set("[5]", -branch).Set("[-1]", branch * 2).Remove("[0]");
            int[] expected = [1, 2, 3, 4, -branch, .. Enumerable.Range(6, 994), branch * 2];
            list.As<int[]>().ShouldBe(expected);
        });
        trunk.As<int[]>().ShouldBe(Enumerable.Range(0, 1000));
    }

    [TestCase("k{0}")]
    [TestCase("byId.k{0}.n")]
    [TestCase("items[{0}]")]
    public void A_loop_of_Set_allocates_in_proportion_to_its_length(string path)
    {
        long Allocated(int count)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            var value = Dyn.Parse("{}");
            for (int n = 0; n < count; n++)
                value = value.Set(path.Replace("{0}", $"{n}"), n);
            value.Flatten().Count.ShouldBe(count);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated(20_000).ShouldBeLessThan(15 * Allocated(2_000));
    }

    [Test]
    public void A_changed_copy_of_a_large_view_does_not_follow_the_object()
    {
        var source = Enumerable.Range(0, 300).ToList();
        var longer = Dyn.From(source).Append(300);
        source[0] = -1;
        longer[0].ShouldBeJson("0");
    }
}
