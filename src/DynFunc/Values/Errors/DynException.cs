namespace DynFunc;

/// <summary>
/// The base of every error that data can cause. Messages hold paths, keys and kinds, never data values.
/// </summary>
public class DynException : Exception
{
    private const int LongestPathShown = 200;

    private readonly string _path;
    private string _above = "";
    private bool _namesRow;

    /// <param name="cause">What went wrong, as a sentence.</param>
    /// <param name="inner">Only an exception whose message cannot hold data that the library handed over.</param>
    /// <param name="path">A place that <paramref name="cause"/> already names.</param>
    internal DynException(string cause, Exception? inner = null, string path = "")
        : base(cause, inner) => _path = path;

    /// <summary>Where it happened, from the value the call started at. Empty for that value itself.</summary>
    public string Path => PathText.Join(_above, _path);

    /// <summary>The place and the cause.</summary>
    public override string Message
    {
        get
        {
            string place =
                _namesRow && _above.StartsWith('[') ? _above[(_above.IndexOf(']') + 1)..].TrimStart('.') : _above;
            if (place.Length > LongestPathShown)
                place = place[..LongestPathShown] + "…";
            return Context + (place.Length == 0 ? Cause : $"At {place}: {Cause}");
        }
    }

    internal string Cause => base.Message;

    /// <summary>What goes before the path, such as a file and line.</summary>
    private string Context { get; set; } = "";

    // These three are for exception filters: they add to the place as the error passes a frame, and never catch.
    internal bool Under(Slot slot) => Under(PathText.Of(slot));

    internal bool Under(string path)
    {
        _above = PathText.Join(path, _above);
        return false;
    }

    internal bool Within(string context)
    {
        Context = $"{context}: {Context}";
        return false;
    }

    /// <summary>Shows the row's file and line in place of its index, which stays in <see cref="Path"/>.</summary>
    internal void InRow(string place)
    {
        if (!_namesRow)
            Within(place);
        _namesRow = true;
    }

    internal DynException At(string path)
    {
        Under(path);
        return this;
    }

    internal DynException At(Slot slot) => At(PathText.Of(slot));

    internal DynException At(Location location) => At(location.ToString());
}

/// <summary>A path leads nowhere, or cannot be written to.</summary>
public sealed class DynPathException : DynException
{
    internal DynPathException(string cause, string path = "")
        : base(cause, null, path) { }
}

/// <summary>A value is not of the kind, or in the range, that was needed.</summary>
public sealed class DynTypeException : DynException
{
    internal DynTypeException(string cause, Exception? inner = null)
        : base(cause, inner) { }
}

/// <summary>Input is deeper, longer or larger than the library's limits.</summary>
public sealed class DynLimitException : DynException
{
    internal DynLimitException(string cause)
        : base(cause) { }

    /// <summary>Whether a walk went too deep, so that <see cref="Cycles"/> may know more.</summary>
    internal bool IsAboutDepth { get; init; }
}
