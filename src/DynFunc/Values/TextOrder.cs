using System.Globalization;

namespace DynFunc;

/// <summary>
/// The order of text: ordinal, except where it stands for a CLR date, duration, enum or other value with an order of
/// its own.
/// </summary>
internal static class TextOrder
{
    /// <summary>
    /// A total order. A moment takes the place of its UTC text of fixed width, which orders moments in time and keeps
    /// them near the ISO texts around them. Values with an order of their own come after all other text, type by type.
    /// </summary>
    public static int Compare(Dyn a, Dyn b)
    {
        int order = a.Handled is null && b.Handled is null ? 0 : CompareHandled(a, b);
        return Math.Sign(order != 0 ? order : string.CompareOrdinal(a.Text, b.Text));
    }

    /// <summary>
    /// The order in a comparison, where plain text is read as the kind of value that stands on the other side.
    /// Null if neither side has an order of its own, or the other cannot be read as such a value.
    /// </summary>
    public static int? ByMeaning(Dyn a, Dyn b)
    {
        if (a.Handled is null && b.Handled is null)
            return null;
        if (a.Handled?.Moment is not null || b.Handled?.Moment is not null)
            return MomentOf(a) is { } first && MomentOf(b) is { } second ? first.CompareTo(second) : null;
        if (Ordered(a) is { } left)
            return ReadLike(left, b) is { } other ? CompareOwn(left, other) : null;
        return Ordered(b) is { } right && ReadLike(right, a) is { } like ? -CompareOwn(right, like) : null;
    }

    /// <summary>
    /// Reads the plain texts of a sort's column as the dates or durations beside them, if there are any.
    /// </summary>
    public static void Align(Span<Dyn> column)
    {
        var model = Dyn.Missing;
        for (int i = 0; !model.Exists && i < column.Length; i++)
            model = HasMeaning(column[i]) ? column[i] : model;
        for (int i = 0; model.Exists && i < column.Length; i++)
        {
            if (column[i].Form == Form.Text && ReadLike(model.Handled!, column[i].Text) is { } value)
                column[i] = Dyn.From(value);
        }
    }

    /// <summary>Whether it is text that stands for a moment, or for another value with an order of its own.</summary>
    public static bool HasMeaning(Dyn value) => value.Handled?.Moment is not null || Ordered(value) is not null;

    public static long? MomentOf(Dyn text) => text.Handled?.Moment ?? IsoTimes.UtcTicks(text.Text);

    /// <summary>The value behind a text, if it has an order of its own and is no moment.</summary>
    private static IComparable? Ordered(Dyn text) =>
        text.Handled switch
        {
            { Original: TimeSpan or Version or Enum } handled => (IComparable)handled.Original,
            { Inner: ModelAdapter, Original: IComparable value, Moment: null } => value,
            _ => null,
        };

    private static object? ReadLike(HandledText model, string text)
    {
        if (model.Moment is null)
            return ReadLike((IComparable)model.Original, text);
        return IsoTimes.TryParse(text, out DateTimeOffset moment) ? moment : null;
    }

    private static object? ReadLike(IComparable model, Dyn text) =>
        model switch
        {
            _ when text.Original?.GetType() == model.GetType() => text.Original,
            TimeSpan => IsoTimes.TryParse(text.Text, out TimeSpan span) ? span : null,
            Enum => Enum.TryParse(model.GetType(), text.Text, out object? member) && member.ToString() == text.Text
                ? member
                : null,
            Version => Version.TryParse(text.Text, out var version) ? version : null,
            _ => TextForm.Of(model.GetType())?.Read(text),
        };

    private static int CompareHandled(Dyn a, Dyn b)
    {
        var (left, right) = (Ordered(a), Ordered(b));
        if (left is not null || right is not null)
        {
            int byType = string.CompareOrdinal(left?.GetType().FullName, right?.GetType().FullName);
            return byType != 0 ? byType : CompareOwn(left!, right!);
        }

        if (a.Handled?.Moment is { } first && b.Handled?.Moment is { } second)
            return first.CompareTo(second);
        return string.CompareOrdinal(SortText(a), SortText(b));
    }

    private static string SortText(Dyn text) =>
        text.Handled?.Moment is { } ticks
            ? new DateTime(ticks, DateTimeKind.Utc).ToString("O", CultureInfo.InvariantCulture)
            : text.Text;

    public static int CompareOwn(IComparable a, object b)
    {
        try
        {
            return Math.Sign(a.CompareTo(b));
        }
        catch (ArgumentException)
        {
            throw new DynTypeException($"{Errors.TypeName(a.GetType())} refuses to order these two values.");
        }
    }
}
