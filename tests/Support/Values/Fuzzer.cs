using System.Diagnostics;
using System.Globalization;

namespace DynFunc.TestSupport;

/// <summary>
/// A seeded mutator. DYNFUNC_FUZZ_SECONDS turns the quick run into a long one, and DYNFUNC_FUZZ_SEED varies it.
/// </summary>
internal static class Fuzzer
{
    private const string Characters =
        "\"'\\.[]{}()*$@?!,:;=<>&|+-/%#~^_ \t\r\n\u00000019eEu\u00e9\u0130\u2028\ud83d\ude00\ufeff";

    /// <summary>Feeds mutations of the samples to the target, from which only a DynException may come.</summary>
    public static void Run(string[] samples, string[] words, Action<string> target, int quickRuns = 20_000)
    {
        var (random, clock, seconds) = (
            new Random(Setting("DYNFUNC_FUZZ_SEED")),
            Stopwatch.StartNew(),
            Setting("DYNFUNC_FUZZ_SECONDS")
        );
        List<string> pool = [.. samples];
        long runs = 0,
            accepted = 0;
        for (; runs < quickRuns || clock.Elapsed.TotalSeconds < seconds; runs++)
        {
            // Half the inputs start from a sample, or a long run would drift to trivial ones.
            string input = pool[random.Next(runs % 2 == 0 ? samples.Length : pool.Count)];
            for (int edits = 1 + random.Next(3); edits > 0; edits--)
                input = Mutate(input, pool[random.Next(pool.Count)], words, random);
            try
            {
                target(input);
                accepted++;
                if (input.Length < 300 && pool.Count < samples.Length + 500)
                    pool.Add(input);
                else if (input.Length < 300)
                    pool[random.Next(samples.Length, pool.Count)] = input;
            }
            catch (DynException e)
            {
                e.Message.ShouldNotBeEmpty();
            }
            catch (Exception e)
            {
                throw new AssertionException(
                    $"Run {runs} fails for {string.Concat(input.Select(c => c is < ' ' or > '~' ? $"\\u{(int)c:x4}" : c.ToString()))}",
                    e
                );
            }
        }

        TestContext.Out.WriteLine($"{runs} inputs, {accepted} accepted");
        accepted.ShouldBeInRange(
            runs / 100,
            runs - (runs / 100),
            "The mutations should reach both sides of the parser."
        );
    }

    private static int Setting(string name) =>
        int.Parse(Environment.GetEnvironmentVariable(name) ?? "0", CultureInfo.InvariantCulture);

    private static string Mutate(string text, string other, string[] words, Random random)
    {
        int at = random.Next(text.Length + 1),
            length = Math.Min(random.Next(6), text.Length - at),
            from = random.Next(other.Length + 1);
        return random.Next(7) switch
        {
            0 => text.Remove(at, length),
            1 => text.Insert(at, Characters[random.Next(Characters.Length)].ToString()),
            2 => text.Insert(at, words[random.Next(words.Length)]),
            3 => text.Remove(at, length).Insert(at, words[random.Next(words.Length)]),
            4 => text.Insert(at, other.Substring(from, random.Next(other.Length - from + 1))),
            5 => text.Insert(
                at,
                string.Concat(Enumerable.Repeat(text.Substring(at, length), random.Next(20) == 0 ? 150 : 2))
            ),
            _ => text[..at] + other[from..],
        };
    }
}
