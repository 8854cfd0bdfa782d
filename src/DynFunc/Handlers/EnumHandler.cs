using System.Globalization;
using System.Reflection;
using System.Runtime.Serialization;
using System.Text.Json.Serialization;

namespace DynFunc;

/// <summary>Serves every enum, by making a handler for each.</summary>
internal sealed class EnumHandlers() : ValueHandler("enum", typeof(Enum))
{
    public override Dyn Zero => 0;

    public override Dyn Read(object value) => Serve(value.GetType())!.Read(value);

    public override object? ConvertBoxed(Dyn value) => throw Errors.Mismatch("a particular enum type", "Enum");

    internal override Handler? Serve(Type type) => type.IsEnum ? new EnumHandler(type) : null;
}

/// <summary>One enum. A value shows as its name, or as a number if it has none.</summary>
internal sealed class EnumHandler(Type type) : ValueHandler("enum", type)
{
    private readonly object _zero = Enum.ToObject(type, 0);

    public override Dyn Zero => Read(_zero);

    private (string? Spelling, string Name)[] Spellings =>
        field ??= [
            .. Type.GetFields(BindingFlags.Public | BindingFlags.Static)
                .SelectMany(member =>
                    new[]
                    {
                        (member.GetCustomAttribute<JsonStringEnumMemberNameAttribute>()?.Name, member.Name),
                        (member.GetCustomAttribute<EnumMemberAttribute>()?.Value, member.Name),
                        (member.Name, member.Name),
                    }
                ),
        ];

    public override Dyn Read(object value)
    {
        string text = value.ToString()!;
        return IsName(text)
            ? Dyn.OfHandledText(text, value)
            : Dyn.From(Convert.ChangeType(value, Enum.GetUnderlyingType(Type), CultureInfo.InvariantCulture));
    }

    /// <summary>
    /// A declared name comes first, so that what a view shows reads back, and then a serializer's spelling.
    /// </summary>
    public override object? ConvertBoxed(Dyn value)
    {
        if (value.UnchangingOriginal is { } original && original.GetType() == Type)
            return original;
        if (value.Kind is DynKind.String or DynKind.Number)
        {
            string text = Scalars.ToKey(value);
            bool isNumberLike = value.Kind == DynKind.String && text is [>= '0' and <= '9' or '-', ..];
            if (!isNumberLike && Parse(text, ignoreCase: false) is { } declared)
                return declared;
            if (Parse(value.Kind == DynKind.String ? Respelled(text) : text, ignoreCase: true) is { } respelled)
                return respelled;
        }

        string names = string.Join(", ", Enum.GetNames(Type));
        throw Errors.Mismatch($"one of {names} ({Type.Name})", $"{Errors.Describe(value)} that is none of them");
    }

    private static bool IsName(string text) => char.IsLetter(text[0]) || text[0] == '_';

    /// <summary>Enum.TryParse takes any number, and joins a list of names even where they are not flags.</summary>
    private object? Parse(string text, bool ignoreCase)
    {
        bool mayJoin = !text.Contains(',') || Type.IsDefined(typeof(FlagsAttribute));
        if (!mayJoin || !Enum.TryParse(Type, text, ignoreCase, out object? result))
            return null;
        return IsName(result.ToString()!) || result.Equals(_zero) ? result : null;
    }

    /// <summary>
    /// The text with each serializer's spelling, and each in snake or kebab case, replaced by the declared name.
    /// </summary>
    private string Respelled(string text) =>
        NameOf(text) ?? string.Join(',', text.Split(',').Select(part => NameOf(part.Trim()) ?? part));

    private string? NameOf(string text) =>
        Array.Find(Spellings, entry => entry.Spelling == text).Name
        ?? Array.Find(Spellings, entry => text.Equals(entry.Spelling, StringComparison.OrdinalIgnoreCase)).Name
        ?? Array.Find(Spellings, entry => Spelling.HaveSameWords(entry.Name, text)).Name;
}
