using System.ComponentModel;
using System.Globalization;

namespace DynFunc;

/// <summary>
/// The spellings that Microsoft's configuration binder takes, besides those that every conversion does.
/// </summary>
internal static class SettingValues
{
    public static object? Convert(ValueHandler handler, Dyn value)
    {
        try
        {
            return handler.ConvertBoxed(value);
        }
        catch (DynTypeException)
            when (!value.IsContainer && ByTypeConverter(handler.Type, Scalars.ToText(value)) is { } converted)
        {
            return converted;
        }
    }

    /// <summary>Whether a value says nothing about a section or a collection, whose default then stays.</summary>
    public static bool LeavesDefault(Type type, Dyn value)
    {
        if (!value.IsNull && value != "" && value != Dyn.EmptyList)
            return false;
        var handler = Handlers.Current.For(type);
        if (type == typeof(object) || type.IsValueType || handler is ValueHandler || TextForm.Of(type) is not null)
            return false;
        bool isMap = handler is ModelAdapter || Types.DictionaryArguments(type) is not null;
        return isMap || (value.IsNull && Types.ArgumentsOf(type, typeof(IEnumerable<>)) is not null);
    }

    /// <summary>A list as the environment writes it: a map whose keys are indexes, or no text at all.</summary>
    public static Dyn AsList(Dyn value)
    {
        if (value.Kind == DynKind.String && value.Text.Length == 0)
            return Dyn.EmptyList;
        if (value.Kind != DynKind.Map || !Array.TrueForAll(value.AsMap().Keys, key => Step.ParseIndex(key) is not null))
            return value;
        return Dyn.OfList([.. value.Entries.OrderBy(entry => Step.ParseIndex(entry.Key)).Select(entry => entry.Value)]);
    }

    private static object? ByTypeConverter(Type type, string text)
    {
        if (string.IsNullOrWhiteSpace(text) || (type == typeof(TimeSpan) && MeansDaysByAccident(text)))
            return null;
        try
        {
            var converter = TypeDescriptor.GetConverter(type);
            return converter.CanConvertFrom(typeof(string)) ? converter.ConvertFromInvariantString(text) : null;
        }
        catch (Exception e)
            when (e is ArgumentException or FormatException or OverflowException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>TimeSpan's own parser reads "30" as 30 days, and "24:00:00" as 24 days.</summary>
    private static bool MeansDaysByAccident(string text) =>
        text.Split(':') switch
        {
            [var alone] => alone.Trim() != "0",
            [var hours, _, _] => int.TryParse(hours, CultureInfo.InvariantCulture, out int count)
                && Math.Abs(count) >= 24,
            _ => false,
        };
}
