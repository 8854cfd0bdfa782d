using System.Globalization;

namespace DynFunc;

internal enum StepKind
{
    /// <summary>Unquoted: a key, or on a list an index. Neighbours may be joined into one dotted key.</summary>
    Name,

    /// <summary>From a JSON Pointer: a key, or on a list an index. Never joined.</summary>
    Token,
    Key,
    Index,
    Children,
    Descendants,
}

/// <summary>One step of a path.</summary>
internal sealed class Step
{
    public static readonly Step Children = new(StepKind.Children, "*");
    public static readonly Step Descendants = new(StepKind.Descendants, "**");

    public Step(StepKind kind, string text)
    {
        Kind = kind;
        Key = new KeyLookup(text);
        Index = kind is StepKind.Name or StepKind.Token ? ParseIndex(text) : null;
    }

    public Step(int index)
        : this(StepKind.Index, "") => Index = index;

    public StepKind Kind { get; }

    public KeyLookup Key { get; }

    /// <summary>What the step means on a list, if anything.</summary>
    public int? Index { get; }

    public bool IsKey => Kind <= StepKind.Key;

    public bool IsWildcard => Kind >= StepKind.Children;

    /// <summary>Whether it is an unquoted <c>$</c>, which at the start of a path may mean the root.</summary>
    public bool IsRootSign => Kind == StepKind.Name && Key.Text == "$";

    /// <summary>The one place that the step names; null for a wildcard or a negative index.</summary>
    public Slot? Slot =>
        this switch
        {
            { IsKey: true } => new Slot(Key.Text),
            { Index: >= 0 and var index } => new Slot(index),
            _ => null,
        };

    public static int? ParseIndex(string text) =>
        text is not ['0', _, ..]
        && !text.AsSpan().ContainsAnyExceptInRange('0', '9')
        && int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int index)
            ? index
            : null;
}
