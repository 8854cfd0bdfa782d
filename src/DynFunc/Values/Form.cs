namespace DynFunc;

/// <summary>How a value is stored. The bits above the lowest two are its <see cref="DynKind"/>.</summary>
internal enum Form : byte
{
    Missing = 0,
    Null = DynKind.Null << 2,
    Boolean = DynKind.Boolean << 2,

    /// <summary>
    /// An inline 64-bit mantissa and 0 to 28 decimal places, which keeps the spelling of <c>4.10</c>.
    /// </summary>
    Scaled = DynKind.Number << 2,

    /// <summary>An inline double. Its value is that of its shortest round-trip spelling.</summary>
    Double,

    /// <summary>Any other number, as the text of a JSON literal.</summary>
    Literal,

    Text = DynKind.String << 2,

    /// <summary>A <see cref="HandledText"/>.</summary>
    HandledText,

    /// <summary>An immutable foreign node whose text is decoded on demand.</summary>
    TextView,

    List = DynKind.List << 2,
    ListView,
    Map = DynKind.Map << 2,
    MapView,
}

/// <summary>Stands in the reference field of a value whose 64 payload bits are all in use.</summary>
internal sealed class Tag
{
    public const int MaxScale = 28;

    public static readonly Tag Null = new(Form.Null, 0);
    public static readonly Tag Boolean = new(Form.Boolean, 0);
    public static readonly Tag Double = new(Form.Double, 0);
    public static readonly Tag[] Scaled = MakeScaled();
    public static readonly Tag Integer = Scaled[0];

    private Tag(Form form, int scale)
    {
        Form = form;
        Scale = scale;
    }

    public Form Form { get; }

    public int Scale { get; }

    private static Tag[] MakeScaled()
    {
        var tags = new Tag[MaxScale + 1];
        for (int scale = 0; scale < tags.Length; scale++)
            tags[scale] = new Tag(Form.Scaled, scale);
        return tags;
    }
}
