using System.Runtime.CompilerServices;

namespace DynFunc;

/// <summary>
/// A loosely typed value: parsed JSON, or a view of a POCO, dictionary or JSON tree.
/// Operations never change their input. <c>default</c> is <see cref="Missing"/>.
/// </summary>
public readonly partial struct Dyn
{
    // Either _ref is a Tag and _bits the payload, or _ref is the payload and _bits holds the Form
    // in its lowest byte and, for a view, the id of its adapter above that.
    private readonly object? _ref;
    private readonly long _bits;

    private Dyn(object reference, long bits)
    {
        _ref = reference;
        _bits = bits;
    }

    /// <summary>The absence of a value.</summary>
    public static Dyn Missing => default;

    /// <summary>An explicit null.</summary>
    public static Dyn Null => new(Tag.Null, 0);

    /// <summary>What this value is.</summary>
    public DynKind Kind => (DynKind)((int)Form >> 2);

    /// <summary>False only for Missing.</summary>
    public bool Exists => _ref is not null;

    /// <summary>True only for an explicit null.</summary>
    public bool IsNull => _ref == Tag.Null;

    /// <summary>True for null and for Missing.</summary>
    public bool IsNullOrMissing => _ref is null || _ref == Tag.Null;

    internal static Dyn EmptyList => OfList([]);

    internal static Dyn EmptyMap => OfMap(new OwnMap(KeyTable.Empty, []));

    internal Form Form
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _ref is Tag tag ? tag.Form : (Form)(byte)_bits;
    }

    internal bool IsContainer => Form >= Form.List;

    internal bool IsInteger => _ref == Tag.Integer;

    internal bool IsTrue => _ref == Tag.Boolean && _bits != 0;

    internal long Mantissa => _bits;

    internal int Scale => ((Tag)_ref!).Scale;

    internal double DoubleBits => BitConverter.Int64BitsToDouble(_bits);

    internal string Literal => (string)_ref!;

    /// <summary>The text of a value of kind String.</summary>
    internal string Text =>
        Form switch
        {
            Form.Text => (string)_ref!,
            Form.HandledText => ((HandledText)_ref!).Text,
            _ => Adapter.ReadText(_ref!),
        };

    /// <summary>The CLR value that a handler turned into this text, if any.</summary>
    internal object? Original => Handled?.Original;

    /// <summary>As <see cref="Original"/>, if it may be handed out as it is.</summary>
    internal object? UnchangingOriginal => Handled is { CanChange: false } handled ? handled.Original : null;

    internal HandledText? Handled => _ref as HandledText;

    /// <summary>
    /// What a step of a path goes into: the value itself, or for text the members or items behind it, if any.
    /// </summary>
    internal Dyn Inside => Handled is { Inner: { } inner } handled ? inner.Read(handled.Original) : this;

    /// <summary>The foreign object behind a list or map view, if any.</summary>
    internal object? Source => Form is Form.ListView or Form.MapView ? _ref : null;

    internal TreeAdapter Adapter => TreeAdapter.ById((int)(_bits >> 8));

    internal static Dyn OfBoolean(bool value) => new(Tag.Boolean, value ? 1 : 0);

    internal static Dyn OfInteger(long value) => new(Tag.Integer, value);

    internal static Dyn OfScaled(long mantissa, int scale) => new(Tag.Scaled[scale], mantissa);

    internal static Dyn OfDouble(double value) => new(Tag.Double, BitConverter.DoubleToInt64Bits(value));

    internal static Dyn OfLiteral(string literal) => new(literal, (long)Form.Literal);

    internal static Dyn OfText(string text) => new(text, (long)Form.Text);

    internal static Dyn OfHandledText(string text, object original, TreeAdapter? inner = null) =>
        new(new HandledText(text, original, inner), (long)Form.HandledText);

    /// <summary>Takes ownership of the array, which must hold no Missing.</summary>
    internal static Dyn OfList(Dyn[] items) => new(items, (long)Form.List);

    internal static Dyn OfMap(OwnMap map) => new(map, (long)Form.Map);

    internal static Dyn OfView(object node, Form form, int adapterId) => new(node, (long)form | ((long)adapterId << 8));

    /// <summary>A view like this one, of another node.</summary>
    internal Dyn Over(object node) => new(node, _bits);

    /// <summary>What a list stores for this value: a list has no place for Missing.</summary>
    internal Dyn OrNull() => _ref is null ? Null : this;

    internal bool IsSameAs(Dyn other) => _ref == other._ref && _bits == other._bits;
}
