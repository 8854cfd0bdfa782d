namespace DynFunc;

/// <summary>Looks at a field that is ordered against ISO text, until one of its texts is a date in that form.</summary>
internal sealed class DateProbe(Node comparison, Node field)
{
    public const string Hint = "Read other dates with Date(text, format), as in Date(day, 'MMM d yyyy').";

    private bool _metOtherText;

    public Node Comparison => comparison;

    public bool IsSatisfied { get; private set; }

    /// <summary>Whether it is text that starts as an ISO date does, with a year and a month.</summary>
    public static bool IsBound(Dyn value) =>
        value is { Kind: DynKind.String, Handled: null }
        && IsoTimes.UtcTicks(value.Text.Length == "yyyy-MM".Length ? $"{value.Text}-01" : value.Text) is not null;

    public void Note(Dyn value, Dyn bound)
    {
        if (value.Kind != DynKind.String)
            IsSatisfied = !value.IsNullOrMissing;
        else if (value.Handled is not null || StartsWithYear(value.Text) || !(_metOtherText || IsBound(bound)))
            IsSatisfied = true;
        else
            _metOtherText |= !string.IsNullOrWhiteSpace(value.Text);
    }

    public DynException? Problem()
    {
        if (IsSatisfied || !_metOtherText)
            return null;
        string ofField = ExpressionPrinter.ImpliedName(field) is { } name ? $" of {name}" : "";
        return new DynTypeException(
            $"A comparison{ofField} with an ISO date met only text in another form, which is ordered letter by letter. {Hint}"
        );
    }

    /// <summary>A year, or a year and a month, is ordered rightly as text too.</summary>
    private static bool StartsWithYear(string text) =>
        text is [_, _, _, _] or [_, _, _, _, '-', ..] && !text.AsSpan(0, 4).ContainsAnyExceptInRange('0', '9');
}
