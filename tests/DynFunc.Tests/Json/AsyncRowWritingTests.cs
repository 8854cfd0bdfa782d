using System.Runtime.CompilerServices;
using System.Text;
using System.Threading.Channels;

namespace DynFunc.Tests;

public class AsyncRowWritingTests
{
    [Test]
    public async Task Every_source_gives_the_bytes_of_WriteRows(
        [Values] RowFormat format,
        [Values(0, 3, 20_000)] int count
    )
    {
        var options = new WriteOptions { RowFormat = format, HtmlSafe = true };
        var rows = Enumerable.Range(0, count).Select(id => new { id, text = "<Łódź 😀>" }).ToList();
        using var expected = new MemoryStream();
        Dyn.WriteRows(expected, rows, options);

        Func<Stream, Task<long>>[] writes =
        [
            stream => Dyn.WriteRowsAsync(stream, rows, options),
            stream => Dyn.WriteRowsAsync(stream, Dyn.From(rows), options),
            stream => Dyn.WriteRowsAsync(stream, Slowly(rows), options),
        ];
        foreach (var write in writes)
        {
            using var response = new Response();
            (await write(response)).ShouldBe(count);
            response.Text.ShouldBe(Encoding.UTF8.GetString(expected.ToArray()));
            response.LongestWrite.ShouldBeLessThan(100_000);
        }
    }

    [Test]
    public async Task Rows_go_out_while_the_source_waits_and_before_its_error()
    {
        var channel = Channel.CreateUnbounded<Dyn>();
        using var response = new Response();
        channel.Writer.TryWrite(1);
        var writing = Dyn.WriteRowsAsync(response, channel.Reader.ReadAllAsync());
        response.Text.ShouldBe("1\n");
        channel.Writer.TryWrite(2);
        channel.Writer.Complete(new FormatException());
        await Should.ThrowAsync<FormatException>(writing);
        response.Text.ShouldBe("1\n2\n");
    }

    [Test]
    public async Task A_reader_that_has_gone_stops_a_waiting_source()
    {
        bool disposed = false;
        async IAsyncEnumerable<Dyn> Source([EnumeratorCancellation] CancellationToken token = default)
        {
            try
            {
                yield return 1;
                await Task.Delay(Timeout.Infinite, token);
            }
            finally
            {
                disposed = true;
            }
        }

        using var response = new Response { IsBroken = true };
        await Should.ThrowAsync<IOException>(Dyn.WriteRowsAsync(response, Source()));
        disposed.ShouldBeTrue();
    }

    [Test]
    public async Task A_file_is_replaced_only_when_all_rows_are_written()
    {
        using var folder = new TempFolder();
        using var cancel = new CancellationTokenSource();
        string file = folder.Write("a.jsonl", "1\n2\n");
        (await Dyn.WriteRowsAsync(file, Dyn.ReadRowsAsync(file).Map("it * 2"))).ShouldBe(2);

        IEnumerable<int> Endless()
        {
            for (cancel.Cancel(); ; )
                yield return 0;
        }

        await Should.ThrowAsync<OperationCanceledException>(Dyn.WriteRowsAsync(file, Endless(), null, cancel.Token));
        (await Should.ThrowAsync<DynTypeException>(Dyn.WriteRowsAsync(file, Dyn.List(1, double.NaN)))).Path.ShouldBe(
            "[1]"
        );
        Directory.GetFiles(folder.Root).Select(File.ReadAllText).ShouldBe(["2\n4\n"]);
    }

    [Test]
    public async Task Another_format_is_served_without_a_synchronous_write()
    {
        var options = new WriteOptions { Format = new Words() };
        object[] rows = [.. Enumerable.Range(0, 30_000).Cast<object>()];
        using Response first = new(),
            second = new(),
            broken = new() { IsBroken = true };
        (await Dyn.WriteRowsAsync(first, rows, options)).ShouldBe(rows.Length);
        (await Dyn.WriteRowsAsync(second, Slowly(rows), options)).ShouldBe(rows.Length);
        first.Text.ShouldBe(string.Join(' ', rows) + " ");
        second.Text.ShouldBe(first.Text);

        await Should.ThrowAsync<IOException>(Dyn.WriteRowsAsync(broken, rows, options));
        await Should.ThrowAsync<DynTypeException>(Dyn.WriteRowsAsync(Stream.Null, Dyn.List(1, new { a = 1 }), options));
    }

    private static async IAsyncEnumerable<Dyn> Slowly(IEnumerable<object> rows)
    {
        foreach (var (index, row) in rows.Index())
        {
            if (index % 5_000 < 2)
                await Task.Yield();
            yield return Dyn.From(row);
        }
    }

    private sealed class Words : DynFormat
    {
        protected override Dyn Read(ReadOnlySpan<byte> utf8, FormatContext context) =>
            throw new NotSupportedException();

        protected override void Write(Stream stream, Dyn value, WriteOptions options)
        {
            foreach (var item in value)
                stream.Write(Encoding.UTF8.GetBytes(item.As<string>() + " "));
        }
    }

    /// <summary>Refuses synchronous calls, as Kestrel's response does.</summary>
    private sealed class Response : MemoryStream
    {
        private readonly List<byte> _bytes = [];

        public bool IsBroken { get; init; }

        public int LongestWrite { get; private set; }

        public string Text => Encoding.UTF8.GetString([.. _bytes]);

        public override void Write(byte[] buffer, int offset, int count) => Flush();

        public override void Flush() => throw new InvalidOperationException("Synchronous operations are disallowed.");

        public override Task FlushAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
        {
            _bytes.AddRange(buffer.Span);
            LongestWrite = Math.Max(LongestWrite, buffer.Length);
            return IsBroken ? ValueTask.FromException(new IOException()) : default;
        }
    }
}
