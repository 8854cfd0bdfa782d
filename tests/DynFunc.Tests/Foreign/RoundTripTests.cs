using System.Buffers;
using System.Collections;
using System.Collections.Concurrent;
using System.Collections.Frozen;
using System.Collections.Immutable;
using System.Drawing;
using System.Globalization;
using System.Net;
using System.Net.Http.Headers;
using System.Net.Mail;
using System.Net.NetworkInformation;
using System.Numerics;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Google.Protobuf.WellKnownTypes;
using Microsoft.AspNetCore.Http;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Primitives;
using Microsoft.FSharp.Collections;
using Microsoft.FSharp.Core;
using MongoDB.Bson;
using NodaTime;
using Duration = NodaTime.Duration;
using Type = System.Type;

namespace DynFunc.Tests;

/// <summary>
/// The rule for any value, on types that we did not write: its view tells it from another value, and gives it back,
/// also by way of JSON text. Otherwise an error names the type and says how to add a handler.
/// </summary>
public class RoundTripTests
{
    private static readonly Instant s_instant = Instant.FromUtc(2024, 3, 5, 10, 0);
    private static readonly LocalDateTime s_local = new(2024, 3, 5, 10, 0, 30);

    private enum Level : byte
    {
        Low,
        High,
    }

    [TestCaseSource(nameof(Faithful))]
    public void A_value_comes_back_and_differs_from_another(Pair pair) => pair.Check();

    [TestCaseSource(nameof(ReadOnly))]
    public void A_value_that_cannot_be_built_is_shown_and_then_refused(Pair pair)
    {
        pair.CheckDistinct();
        string message = Fails<DynTypeException>(() => pair.ByJson()).Message;
        message.ShouldContain($"Handlers.Put<{pair.Type.Name.Split('`')[0]}");
    }

    [TestCaseSource(nameof(Refused))]
    public void A_value_that_cannot_be_shown_is_refused(object value)
    {
        string name = value.GetType().Name.Split('`')[0];
        Func<object>[] uses =
        [
            () => Dyn.From(value).ToJson(),
            () => Dyn.From(value).GetHashCode(),
            () => Dyn.From(new { value }).Diff(new { value = new { } }),
        ];
        foreach (var use in uses)
            Fails<DynTypeException>(use).Message.ShouldContain($"Handlers.Put<{name}");
    }

    private static IEnumerable<Pair> Faithful() =>
        [
            Of(Color.Red, Color.FromArgb(254, 1, 2, 3), "'Red'"),
            Of(new Rectangle(1, 2, 3, 4), new Rectangle(1, 2, 3, 5)),
            Of(new CultureInfo("nb-NO"), new CultureInfo("nn-NO"), "'nb-NO'"),
            Of(TimeZoneInfo.Utc, TimeZoneInfo.FindSystemTimeZoneById("Europe/Oslo"), "'UTC'"),
            Of(Encoding.UTF8, Encoding.Latin1, "'utf-8'"),
            Of(new StringBuilder("a"), new StringBuilder("b"), "'a'", Printed),
            Of(new IPEndPoint(IPAddress.Loopback, 80), new IPEndPoint(IPAddress.Loopback, 81)),
            Of(IPNetwork.Parse("10.0.0.0/8"), IPNetwork.Parse("10.0.0.0/9")),
            Of(
                PhysicalAddress.Parse("00-11-22-33-44-55"),
                PhysicalAddress.Parse("00-11-22-33-44-56"),
                "'001122334455'"
            ),
            Of(new MailAddress("a@example.test", "Ann"), new MailAddress("b@example.test", "Ann")),
            Of(MediaTypeHeaderValue.Parse("text/html; charset=utf-8"), MediaTypeHeaderValue.Parse("text/html")),
            Of(new Rune('a'), new Rune(0x1F600)),
            Of(new Vector3(1, 2, 3), new Vector3(1, 2, 4), "{'X':1,'Y':2,'Z':3}"),
            Of(Tuple.Create(1, "a"), Tuple.Create(1, "b")),
            Of(
                new UriBuilder("https://example.test/a?b=1"),
                new UriBuilder("https://example.test/a?b=2"),
                null,
                Printed
            ),
            Of(new Memory<int>([1, 2]), new Memory<int>([1, 3]), "[1,2]", memory => memory.ToArray()),
            Of(new ReadOnlyMemory<byte>([1, 2]), new ReadOnlyMemory<byte>([1]), "'AQI='", memory => memory.ToArray()),
            Of("ab".AsMemory(), "ac".AsMemory(), "'ab'", Printed),
            Of(new ReadOnlySequence<int>([1]), new ReadOnlySequence<int>([2]), "[1]", sequence => sequence.ToArray()),
            Of(new ArraySegment<int>([1, 2, 3], 1, 1), default, "[2]", segment =>
                segment.Array is null ? null : segment.ToArray()
            ),
            Of(default, ImmutableArray.Create(1), "null", array => array.IsDefault ? null : array.ToArray()),
            Of(new[] { Level.High }, [Level.Low], "['High']"),
            Of(new sbyte[] { -1 }, [1], "[-1]"),
            Of(
                new[,]
                {
                    { 1, 2 },
                    { 3, 4 },
                },
                new[,]
                {
                    { 1, 2, 3, 4 },
                },
                "[[1,2],[3,4]]",
                grid => grid.Cast<int>().Append(grid.GetLength(0)).ToArray()
            ),
            Of(new ConcurrentQueue<int>([1, 2]), new ConcurrentQueue<int>([2, 1])),
            Of(new LinkedList<int>([1, 2]), new LinkedList<int>([2, 1])),
            Of(new[] { 1 }.ToFrozenSet(), new[] { 2 }.ToFrozenSet()),
            Of(new[] { 1 }.ToFrozenDictionary(n => n), new[] { 2 }.ToFrozenDictionary(n => n)),
            Of(
                XElement.Parse("<a b='1'><c>x</c><c>y</c></a>"),
                XElement.Parse("<a b='2'/>"),
                "{'a':{'@b':'1','c':['x','y']}}",
                Printed
            ),
            Of(XDocument.Parse("<a>x</a>"), XDocument.Parse("<a>y</a>"), "{'a':'x'}", Printed),
            Of(new StringValues("a"), new StringValues(["a", "b"]), "'a'"),
            Of(new PathString("/a"), new PathString("/b")),
            Of(new HostString("a", 1), new HostString("a", 2)),
            Of(new QueryString("?a=1"), new QueryString("?a=2")),
            Of(new HeaderDictionary { ["A"] = "1" }, new HeaderDictionary { ["A"] = new(["1", "2"]) }, "{'A':'1'}"),
            Of(Query("?a=1&b=2&b=3"), Query("?a=2"), "{'a':'1','b':['2','3']}"),
            Of(
                new CookieOptions { Path = "/a", MaxAge = TimeSpan.FromDays(1) },
                new CookieOptions { Secure = true },
                null,
                options => options.CreateCookieHeader("n", "v").ToString()
            ),
            Of(s_instant, s_instant.PlusNanoseconds(1), "'2024-03-05T10:00:00Z'"),
            Of(s_local.Date, s_local.Date.PlusDays(1), "'2024-03-05'"),
            Of(s_local.TimeOfDay, LocalTime.Noon),
            Of(s_local, s_local.PlusTicks(1)),
            Of(s_local.WithOffset(Offset.FromHours(2)), s_local.WithOffset(Offset.Zero)),
            Of(s_instant.InZone(DateTimeZoneProviders.Tzdb["Europe/Oslo"]), s_instant.InUtc()),
            Of(Duration.FromHours(20), Duration.FromDays(2)),
            Of(Offset.FromHours(2), Offset.FromHours(3)),
            Of(new YearMonth(2024, 3), new YearMonth(2024, 4)),
            Of(new Interval(s_instant, s_instant.PlusTicks(1)), new Interval(s_instant, s_instant.PlusTicks(2))),
            Of(
                ObjectId.Parse("65e6ed200000000000000001"),
                ObjectId.Parse("65e6ed200000000000000002"),
                "'65e6ed200000000000000001'"
            ),
            Of(Decimal128.Parse("4.10"), Decimal128.Parse("4.11")),
            Of(new Timestamp { Seconds = 1, Nanos = 2 }, new Timestamp { Seconds = 1 }, "{'Seconds':1,'Nanos':2}"),
            Of(new FieldMask { Paths = { "a", "b" } }, new FieldMask { Paths = { "a" } }),
            Of(new FieldDescriptorProto { Name = "a", Number = 0 }, new FieldDescriptorProto { Name = "a" }),
            Of(
                new Api { Name = "a", Methods = { new Method { Name = "m" } } },
                new Api { SourceContext = new() { FileName = "f" } }
            ),
            Of(new Dapper.DbString { Value = "a", IsAnsi = true }, new Dapper.DbString { Value = "a" }, null, Printed),
            Of(new Microsoft.Extensions.Logging.EventId(1, "a"), new Microsoft.Extensions.Logging.EventId(2, "a")),
            Of(FSharpOption<string>.Some("x"), FSharpOption<string>.None, "'x'"),
            Of(FSharpValueOption<int>.Some(0), FSharpValueOption<int>.None, "0"),
            Of(ListModule.OfSeq([1, 2]), ListModule.OfSeq([2, 1]), "[1,2]"),
            Of(SetModule.OfSeq([1]), SetModule.OfSeq([2])),
            Of(MapModule.OfSeq([Tuple.Create("a", 1)]), MapModule.OfSeq([Tuple.Create("a", 2)]), "{'a':1}"),
            Of(new FSharpRef<int>(1), new FSharpRef<int>(2)),
        ];

    private static IEnumerable<Pair> ReadOnly() =>
        [
            Of(^1, (Index)1),
            Of(new BitArray([true]), new BitArray([false])),
            Of("ab".ToLookup(c => c), "ac".ToLookup(c => c)),
            Of(new DbContextId(Guid.AllBitsSet, 1), new DbContextId(Guid.Empty, 1)),
            Of(Period.FromDays(1), Period.FromDays(2)),
            Of(ByteString.CopyFrom(1), ByteString.CopyFrom(2)),
            Of(FSharpResult<int, string>.NewError("e"), FSharpResult<int, string>.NewOk(0)),
            Of(FSharpChoice<int, int>.NewChoice1Of2(1), FSharpChoice<int, int>.NewChoice2Of2(1)),
            Of(new InvalidOperationException("a"), new InvalidOperationException("b")),
        ];

    private static IEnumerable<TestCaseData> Refused()
    {
        object[] values =
        [
            new Random(1),
            new Regex("a"),
            new FileInfo("a"),
            new CancellationTokenSource(),
            new System.Security.SecureString(),
            new HttpClient(),
            new BsonDocument("a", 1),
            new BsonInt32(1),
            new Struct { Fields = { ["a"] = Value.ForNumber(1) } },
            new ConfigurationBuilder().Build(),
            Timestamp.Parser.ParseFrom([8, 1, 24, 5]),
        ];
        return values.Select(value => new TestCaseData(value).SetArgDisplayNames(value.GetType().Name));
    }

    private static QueryCollection Query(string text) =>
        new(Microsoft.AspNetCore.WebUtilities.QueryHelpers.ParseQuery(text));

    private static object Printed<T>(T value) => value.ToString();

    private static Pair Of<T>(T value, T other, string json = null, Func<T, object> content = null) =>
        new Pair<T>(value, other, json, content ?? (same => same));

    public abstract class Pair(Type type)
    {
        public Type Type { get; } = type;

        public abstract void Check();

        public abstract void CheckDistinct();

        public abstract object ByJson();

        public override string ToString() => Type.ToString();
    }

    /// <summary>
    /// Two unequal values. Results are compared by the type's own equality, or by what <paramref name="content"/> takes
    /// from them.
    /// </summary>
    private sealed class Pair<T>(T value, T other, string json, Func<T, object> content) : Pair(typeof(T))
    {
        public override void CheckDistinct()
        {
            Dyn.From(value).ToJson().ShouldNotBe(Dyn.From(other).ToJson());
            Dyn.From(new Box(value)).Diff(new Box(other)).Count.ShouldBeGreaterThan(0);
        }

        public override object ByJson() => Dyn.Parse(Dyn.From(value).ToJson()).As<T>();

        public override void Check()
        {
            CheckDistinct();
            if (json is not null)
                Dyn.From(value).ShouldBeJson(json);
            foreach (var each in (T[])[value, other])
            {
                var edited = Dyn.From(new Box(each)).Extend(new { Number = 2 });
                T[] results =
                [
                    Dyn.From(each).As<T>(),
                    edited.As<Box>().Value,
                    Dyn.Parse(edited.ToJson()).As<Box>().Value,
                ];
                foreach (var result in results)
                    Assert.That(content(result), Is.EqualTo(content(each)));
            }
        }

        private sealed record Box(T Value, int Number = 1);
    }
}
