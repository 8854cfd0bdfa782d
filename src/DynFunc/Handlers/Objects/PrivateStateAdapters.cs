using System.Reflection;
using System.Runtime.CompilerServices;

namespace DynFunc;

/// <summary>
/// An object whose members say little of what it holds. They can be read one by one, but not as the whole.
/// </summary>
internal sealed class OpaqueAdapter(
    ModelAdapter members,
    string why = "keeps its data private, and has no text form that gives it back."
) : ModelAdapter(members.Model)
{
    public override Dyn Get(object node, string key)
    {
        // A key with a dot is only a path's second try, after the member that it starts with was found.
        var member = members.Get(node, key);
        return member.Exists || key.Contains('.') ? member : throw Refusal();
    }

    internal override OwnMap ReadMap(object node) => throw Refusal();

    private DynTypeException Refusal() => new($"{Errors.TypeName(Type)} {why} {Errors.HowToAddHandler(Type)}");
}

/// <summary>An object that is a map of its members only while the fields that they do not show are empty.</summary>
internal sealed class PartlyHiddenAdapter(ModelAdapter members, FieldInfo[] lost) : ModelAdapter(members.Model)
{
    public override Dyn Get(object node, string key) => members.Get(node, key);

    internal override OwnMap ReadMap(object node)
    {
        if (Array.Find(lost, field => !IsEmpty(field, node)) is not { } filled)
            return members.ReadMap(node);
        string cause =
            $"{Errors.TypeName(Type)} keeps data in {Fields.BareName(filled)}, which no public member shows.";
        throw new DynTypeException(
            $"{cause} {Errors.HowToAddHandler(Type)} If the type is yours and that field is not data, mark it [JsonIgnore]."
        );
    }

    private static bool IsEmpty(FieldInfo field, object owner) =>
        field.GetValue(owner) switch
        {
            null or System.Collections.ICollection { Count: 0 } => true,
            var value => field.FieldType.IsValueType
                && value.Equals(RuntimeHelpers.GetUninitializedObject(field.FieldType)),
        };
}

/// <summary>An object with private state, as the text that gives it back. A path still reaches its members.</summary>
internal sealed class TextualAdapter(ModelAdapter members, TextForm form) : ModelAdapter(members.Model)
{
    public override Dyn Read(object value) =>
        form.Write(value) switch
        {
            { Kind: DynKind.String } text => Dyn.OfHandledText(text.Text, value, members),
            { Exists: true } number => number,
            _ => members.Read(value),
        };

    internal override OwnMap ReadMap(object node) => members.ReadMap(node);
}
