namespace DynFunc.Formats;

internal enum TomlKind
{
    Scalar,
    Array,
    InlineTable,

    /// <summary>The document, or a table under a [header] of its own.</summary>
    Section,

    /// <summary>A table that is only named on the way to another's header.</summary>
    Implied,

    /// <summary>A table that dotted keys make.</summary>
    Dotted,

    /// <summary>The tables under one [[header]].</summary>
    Sections,
}

/// <summary>A value as it is written.</summary>
internal sealed class TomlNode(TomlKind kind, TomlNode? parent, object step)
{
    public TomlKind Kind { get; set; } = kind;

    public TomlNode? Parent { get; } = parent;

    /// <summary>Its key or index.</summary>
    public object Step { get; } = step;

    public int Depth { get; } = parent is null ? 0 : parent.Depth + 1;

    public Dyn Scalar { get; set; }

    public OrderedDictionary<object, TomlNode> Children => field ??= [];

    /// <summary>
    /// The values written right in a section or between brackets, in order, those of dotted keys too.
    /// </summary>
    public List<TomlNode> Written => field ??= [];

    /// <summary>Where its key or header starts; in an array, where it does.</summary>
    public int KeyStart { get; set; }

    /// <summary>Where its value starts.</summary>
    public int Start { get; set; }

    /// <summary>Where its value or header ends.</summary>
    public int End { get; set; }

    /// <summary>Whether it is one stretch of text, as stands after an equals sign.</summary>
    public bool IsValue => Kind is TomlKind.Scalar or TomlKind.Array or TomlKind.InlineTable;

    /// <summary>Itself; or for a dotted table, the section or inline table that its keys stand in.</summary>
    public TomlNode Holder => Kind == TomlKind.Dotted ? Parent!.Holder : this;

    public IReadOnlyList<object> Path => Parent is null ? [] : [.. Parent.Path, Step];

    /// <summary>Where the last value in a section ends, or else its header.</summary>
    public int LastEnd => Kind == TomlKind.Section && Written is [.., var last] ? last.End : End;

    public IEnumerable<TomlNode> AndBelow() =>
        Kind == TomlKind.Scalar ? [this] : Children.Values.SelectMany(child => child.AndBelow()).Prepend(this);

    /// <summary>The sections, and the values after equals signs, that it is made of.</summary>
    public IEnumerable<TomlNode> Parts()
    {
        var below = IsValue ? [] : Children.Values.SelectMany(child => child.Parts());
        return IsValue || Kind == TomlKind.Section ? below.Prepend(this) : below;
    }

    public Dyn ToValue(FormatContext context)
    {
        if (Kind == TomlKind.Scalar)
            return Scalar;
        Dyn[] values = [.. Children.Values.Select(child => child.ToValue(context))];
        return Kind is TomlKind.Array or TomlKind.Sections
            ? FormatContext.List(values)
            : context.Map([.. Children.Keys.Cast<string>()], values);
    }
}
