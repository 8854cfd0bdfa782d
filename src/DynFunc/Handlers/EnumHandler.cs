using System.Globalization;
using System.Reflection;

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
                typeof(EnumHandler)
                    .GetMethod(nameof(For), BindingFlags.NonPublic | BindingFlags.Static)!
                    .MakeGenericMethod(type)
                    .Invoke(null, null)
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

    private static T Parse<T>(Dyn value)
        where T : struct, Enum
    {
        if (value.Kind is DynKind.String or DynKind.Number)
        {
            // Enum.TryParse takes any number, and joins a list of names even where they are not flags.
            string text = Scalars.ToKey(value);
            bool mayJoin = typeof(T).IsDefined(typeof(FlagsAttribute)) || !text.Contains(',');
            if (
                mayJoin
                && (Enum.TryParse(text, out T result) || Enum.TryParse(text, ignoreCase: true, out result))
                && (IsName(result.ToString()) || result.Equals(default(T)))
            )
            {
                return result;
            }
        }

        throw Errors.Mismatch(
            $"one of {string.Join(", ", Enum.GetNames<T>())} ({typeof(T).Name})",
            $"{Errors.Describe(value)} that is none of them"
        );
    }

    private static bool IsName(string text) => char.IsLetter(text[0]) || text[0] == '_';
}
