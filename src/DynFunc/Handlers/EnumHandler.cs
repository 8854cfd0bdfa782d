using System.Globalization;
using System.Reflection;
using System.Runtime.Serialization;
using System.Text.Json.Serialization;

namespace DynFunc;

/// <summary>
/// Serves every enum, by making a typed handler for each. A value shows as its name, or as a number if it has none.
/// </summary>
internal sealed class EnumHandler() : ValueHandler("enum", typeof(Enum))
{
    public override Dyn Zero => 0;

    public override Dyn Read(object value) => Serve(value.GetType())!.Read(value);

    public override object? ConvertBoxed(Dyn value) => throw Errors.Mismatch("a particular enum type", "Enum");

    internal override Handler? Serve(Type type) =>
        type.IsEnum
            ? (Handler?)
                ((Delegate)For<DynKind>).Method.GetGenericMethodDefinition().MakeGenericMethod(type).Invoke(null, null)
            : null;

    private static ValueHandler<T> For<T>()
        where T : struct, Enum => new("enum", Show, Parse<T>, default);

    private static Dyn Show<T>(T value)
        where T : struct, Enum
    {
        string text = value.ToString();
        return IsName(text)
            ? text
            : Dyn.From(Convert.ChangeType(value, Enum.GetUnderlyingType(typeof(T)), CultureInfo.InvariantCulture));
    }

    /// <summary>
    /// A declared name comes first, so that what a view shows reads back, and then a serializer's spelling.
    /// </summary>
    private static T Parse<T>(Dyn value)
        where T : struct, Enum
    {
        if (value.Kind is DynKind.String or DynKind.Number)
        {
            string text = Scalars.ToKey(value);
            bool isNumberLike = value.Kind == DynKind.String && text is [>= '0' and <= '9' or '-', ..];
            if (!isNumberLike && TryParse(text, ignoreCase: false, out T result))
                return result;
            if (TryParse(value.Kind == DynKind.String ? Respelled<T>(text) : text, ignoreCase: true, out result))
                return result;
        }

        string names = string.Join(", ", Enum.GetNames<T>());
        throw Errors.Mismatch($"one of {names} ({typeof(T).Name})", $"{Errors.Describe(value)} that is none of them");
    }

    /// <summary>Enum.TryParse takes any number, and joins a list of names even where they are not flags.</summary>
    private static bool TryParse<T>(string text, bool ignoreCase, out T result)
        where T : struct, Enum
    {
        bool mayJoin = !text.Contains(',') || typeof(T).IsDefined(typeof(FlagsAttribute));
        return Enum.TryParse(text, ignoreCase, out result)
            && mayJoin
            && (IsName(result.ToString()) || result.Equals(default(T)));
    }

    /// <summary>
    /// The text with each serializer's spelling, and each in snake or kebab case, replaced by the declared name.
    /// </summary>
    private static string Respelled<T>(string text)
        where T : struct, Enum =>
        Spellings<T>.NameOf(text)
        ?? string.Join(',', text.Split(',').Select(part => Spellings<T>.NameOf(part.Trim()) ?? part));

    private static bool IsName(string text) => char.IsLetter(text[0]) || text[0] == '_';

    private static class Spellings<T>
        where T : struct, Enum
    {
        private static readonly (string? Spelling, string Name)[] s_all =
        [
            .. typeof(T)
                .GetFields(BindingFlags.Public | BindingFlags.Static)
                .SelectMany(field =>
                    new[]
                    {
                        (field.GetCustomAttribute<JsonStringEnumMemberNameAttribute>()?.Name, field.Name),
                        (field.GetCustomAttribute<EnumMemberAttribute>()?.Value, field.Name),
                        (field.Name, field.Name),
                    }
                ),
        ];

        public static string? NameOf(string text) =>
            Array.Find(s_all, entry => entry.Spelling == text).Name
            ?? Array.Find(s_all, entry => text.Equals(entry.Spelling, StringComparison.OrdinalIgnoreCase)).Name
            ?? Array.Find(s_all, entry => Spelling.HaveSameWords(entry.Name, text)).Name;
    }
}
