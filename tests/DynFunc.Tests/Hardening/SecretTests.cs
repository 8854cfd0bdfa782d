using System.Text;

namespace DynFunc.Tests;

/// <summary>Plants a secret as text and as a number, makes everything fail, and reads each exception whole.</summary>
public class SecretTests
{
    private const string Text = "hunter2";
    private const string Digits = "987654321";

    private static readonly Dyn[] s_planted =
    [
        .. J(
            $"['{Text}',{Digits}.5,{Digits}{Digits}{Digits},['{Text}',{Digits}],{{'k':'{Text}','j':'{Text}'}},[{{'k':'{Text}'}},{{'k':{Digits}}}]]"
        ).Items,
    ];

    [Test]
    public void No_conversion_error_holds_the_value()
    {
        Type[] types =
        [
            .. Handlers.All.Select(handler => handler.Type),
            typeof(DayOfWeek),
            typeof(Picky),
            typeof(PickyRecord),
            typeof(System.Net.IPEndPoint),
            typeof(int[]),
            typeof(Dictionary<string, int>),
            typeof(SortedSet<object>),
        ];
        var convert = typeof(Dyn).GetMethod(nameof(Dyn.As));
        NoneHoldsIt(
            240,
            types
                .Where(type => type.IsVisible || type.IsNested)
                .SelectMany(type =>
                    s_planted.Select(value =>
                        (Func<object>)(
                            () =>
                                convert
                                    .MakeGenericMethod(type)
                                    .Invoke(value, System.Reflection.BindingFlags.DoNotWrapExceptions, null, [], null)
                        )
                    )
                )
        );
    }

    [Test]
    public void No_operation_error_holds_the_value()
    {
        Func<Dyn, object>[] operations =
        [
            v => v.Count,
            v => v.Keys(),
            v => v.Head(),
            v => v.Sum(),
            v => v.Max("k"),
            v => v.Invert(),
            v => v.Require("k.x"),
            v => v.Set("k.x[3]", 1),
            v => v.Pick("k"),
            v => v.Unflatten(),
            v => v.MapKeys(_ => "same"),
            v => v.MapKeys((_, inner) => null),
            v => v.Match(@null: () => 0),
            v => v.Extend(true, new MergeOptions { StrictKinds = true }),
            v => v.Join(v, "it", "it"),
            v =>
                v.Patch(
                    new[]
                    {
                        new
                        {
                            op = "test",
                            path = "",
                            value = 0,
                        },
                    }
                ),
            v => Dyn.Null.Patch(v),
            v => Dyn.Null.Patch(new[] { new { op = v, path = "" } }),
            v => v / 0,
            v => v < true,
            v => -v,
            v => Dyn.From(new Newtonsoft.Json.Linq.JRaw(v + "}")),
            v =>
                new[] { new { n = 1, when = DateTime.MinValue } }
                    .AsQueryable()
                    .AsDynQuery()
                    .Filter("n > @0 or when > @0", v)
                    .Count(),
        ];
        string[] expressions =
        [
            "it ? 1 : 2",
            "it * it * 1e308",
            "it.Trim()",
            "Number(it)",
            "Date(it)",
            "'x'.Substring(it)",
            "'x'.Matches(it + '(')",
            "it[it]",
            "Math.Abs(it)",
            "it.Contains(1)",
            "it.Sum()",
        ];
        NoneHoldsIt(
            130,
            s_planted.SelectMany(value =>
                operations
                    .Concat(expressions.Select(text => (Func<Dyn, object>)(v => v.Eval(text))))
                    .Select(operation => (Func<object>)(() => operation(value)))
            )
        );
    }

    [Test]
    public void No_syntax_error_holds_the_value()
    {
        string[] faults =
        [
            Text,
            $"'{Text}'",
            $"\"{Text}",
            $"\"{Text}\\q\"",
            $"\"{Text}\n\"",
            $"\"é{Text}\"",
            $"0{Digits}",
            $"{Digits}.",
            $"1 \"{Text}\"",
            $"/* {Text}",
            $"1,\"k\":\"{Text}\"",
            Digits + new string('0', 10_000),
        ];
        var strict = new ReadOptions { RejectDuplicateKeys = true };
        NoneHoldsIt(
            3 * faults.Length,
            faults
                .Select(fault => Encoding.Latin1.GetBytes($"[{{\"k\":{fault}}}]"))
                .SelectMany(bytes =>
                    new Func<object>[]
                    {
                        () => Dyn.Parse(bytes, strict),
                        () => Dyn.ReadRows(new MemoryStream(bytes), strict).ToList(),
                        () => Dyn.ReadRows(new MemoryStream(bytes[1..^1]), strict).ToList(),
                    }
                )
        );
    }

    [Test]
    public void A_getters_own_message_is_not_passed_on() => NoneHoldsIt(1, [() => Dyn.From(new Picky()).ToJson()]);

    private static void NoneHoldsIt(int leastErrors, IEnumerable<Func<object>> calls)
    {
        Exception[] errors =
        [
            .. calls
                .Select(call =>
                    Callable
                        .Run(() =>
                        {
                            call();
                        })
                        .Error
                )
                .Where(error => error is not null),
        ];
        errors.Length.ShouldBeGreaterThanOrEqualTo(leastErrors);
        errors
            .Where(error =>
                error is not DynException || error.ToString().Contains(Text) || error.ToString().Contains(Digits)
            )
            .Select(error => error.ToString())
            .ShouldBeEmpty();
    }

    private sealed class Picky
    {
        private readonly string _held = Text;

        public string K
        {
            get => throw new FormatException(_held);
            set => throw new ArgumentException(value + _held);
        }
    }

    private sealed record PickyRecord(string K)
    {
        public string K { get; } = K is null ? "" : throw new ArgumentException(K);
    }
}
