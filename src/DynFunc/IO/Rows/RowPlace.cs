namespace DynFunc;

/// <summary>The file and line of the row that a chain of streamed operations is working on.</summary>
internal sealed class RowPlace
{
    /// <summary>The read that is under way; null before it and after its last row.</summary>
    public FormatContext? Reading { get; set; }

    /// <summary>For an exception filter: names the line in the error, and never catches.</summary>
    public bool Mark(DynException error)
    {
        if (Reading is { RowLine: > 0 and var line, File: var file })
            error.InRow(file is null ? $"Line {line}" : $"{file}, line {line}");
        return false;
    }
}
