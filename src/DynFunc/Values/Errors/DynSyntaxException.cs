namespace DynFunc;

/// <summary>Text is not valid JSON, or not a valid path, expression, query or placeholder.</summary>
public sealed class DynSyntaxException : DynException
{
    internal DynSyntaxException(string message, TextPlace place, string found, string expected, string path = "")
        : base(message, null, path)
    {
        (File, Position, Line, Column) = place;
        Found = found;
        Expected = expected;
    }

    /// <summary>The file that was being read, if any.</summary>
    public string? File { get; }

    /// <summary>The offset of the fault from 0: in characters, or for JSON in bytes of UTF-8 text.</summary>
    public long Position { get; }

    /// <summary>The line of the fault, from 1.</summary>
    public long Line { get; }

    /// <summary>The column of the fault, in characters from 1.</summary>
    public long Column { get; }

    /// <summary>A description of what stands there.</summary>
    public string Found { get; }

    /// <summary>A description of what should stand there.</summary>
    public string Expected { get; }

    /// <summary>An error in a document. Its text is data, so none of it is quoted.</summary>
    internal static DynSyntaxException InDocument(
        TextPlace place,
        string found,
        string expected,
        string hint = "",
        string path = ""
    ) =>
        new(
            $"{place}: Expected {expected}, found {found}.{(hint.Length == 0 ? "" : " ")}{hint}",
            place,
            found,
            expected,
            path
        );
}
