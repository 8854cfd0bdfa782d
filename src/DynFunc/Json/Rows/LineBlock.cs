using System.Text.Unicode;

namespace DynFunc;

/// <summary>Whole lines of JSON, parsed by whichever thread comes to them first.</summary>
internal sealed class LineBlock(FormatContext context) : IThreadPoolWorkItem
{
    public const int Size = 128 * 1024;

    private readonly Lock _gate = new();
    private readonly JsonParser _parser = JsonParser.ForRows(context);
    private readonly byte[] _bytes = new byte[Size];
    private readonly List<Dyn> _rows = [];
    private int _length;
    private bool? _isGood;

    public ReadOnlySpan<byte> Lines => _bytes.AsSpan(0, _length);

    /// <summary>
    /// Takes <paramref name="start"/> and more of the stream, and gives what follows the last line feed.
    /// </summary>
    public ReadOnlyMemory<byte> Fill(ReadOnlySpan<byte> start, Stream stream)
    {
        // The pool may yet run this block for lines that the reader has already parsed itself.
        lock (_gate)
        {
            start.CopyTo(_bytes);
            var free = _bytes.AsSpan(start.Length);
            int filled = start.Length + stream.ReadAtLeast(free, free.Length, throwOnEndOfStream: false);
            _length = _bytes.AsSpan(0, filled).LastIndexOf((byte)'\n') + 1;
            _isGood = null;
            return _bytes.AsMemory(_length..filled);
        }
    }

    /// <summary>A row for each line, Missing for an empty one; null unless every line is good.</summary>
    public List<Dyn>? Finish()
    {
        lock (_gate)
            return (_isGood ??= TryParse()) ? _rows : null;
    }

    /// <summary>Parses the lines unless that is done. False if another thread is at it.</summary>
    public bool TryFinish()
    {
        if (!_gate.TryEnter())
            return false;
        try
        {
            _isGood ??= TryParse();
            return true;
        }
        finally
        {
            _gate.Exit();
        }
    }

    void IThreadPoolWorkItem.Execute() => TryFinish();

    private bool TryParse()
    {
        _rows.Clear();
        try
        {
            if (!Utf8.IsValid(Lines))
                return false;
            ParseEach(Lines);
            return true;
        }
        catch (Exception)
        {
            // Nothing may escape a thread of the pool. The ordinary reader meets the same fault, and knows its place.
            return false;
        }
    }

    private void ParseEach(ReadOnlySpan<byte> text)
    {
        while (!text.IsEmpty)
        {
            int end = text.IndexOfAny((byte)'\n', (byte)'\r');
            var row = end == 0 ? default : _parser.Parse(text[..end], default);
            _rows.Add(row);
            text = text[(end + RowReader.LineEndLength(text[end..]))..];
        }
    }
}
