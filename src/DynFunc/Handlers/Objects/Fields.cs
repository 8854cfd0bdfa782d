using System.Reflection;
using System.Reflection.Emit;

namespace DynFunc;

/// <summary>Relates an object's fields to its members and methods.</summary>
internal static class Fields
{
    public const BindingFlags Declared =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    public static IEnumerable<FieldInfo> Of(Type type) =>
        Types.Lineage(type).SelectMany(level => level.GetFields(Declared));

    /// <summary>
    /// The member itself, the compiler's field for it, or one named after it: <c>_name</c>, <c>m_name</c>,
    /// <c>name_</c>.
    /// </summary>
    public static FieldInfo? Behind(MemberInfo member) =>
        member as FieldInfo
        ?? Automatic(member)
        ?? Array.Find(member.DeclaringType!.GetFields(Declared), field =>
            !field.IsPublic && BareName(field).Equals(member.Name, StringComparison.OrdinalIgnoreCase)
        );

    /// <summary>The member itself, or the field behind an automatic property or one of an anonymous type.</summary>
    public static FieldInfo? Automatic(MemberInfo member) =>
        member as FieldInfo
        ?? member.DeclaringType!.GetField($"<{member.Name}>k__BackingField", Declared)
        ?? member.DeclaringType.GetField($"<{member.Name}>i__Field", Declared);

    /// <summary>The name without the marks of a convention or a compiler.</summary>
    public static string BareName(FieldInfo field)
    {
        string name = field.Name.StartsWith('<') ? field.Name[1..].Split('>')[0] : field.Name;
        return (name.StartsWith("m_", StringComparison.Ordinal) ? name[2..] : name).Trim('_', '@');
    }

    /// <summary>
    /// The fields of a type that some methods read, themselves or through other methods of that type.
    /// </summary>
    public static HashSet<FieldInfo> ReadBy(IEnumerable<MethodInfo?> methods, Type type) =>
        UsedBy(methods, type, OpCodes.Ldfld, OpCodes.Ldflda);

    /// <summary>As <see cref="ReadBy"/>; but in a native build, where that finds none, all of them.</summary>
    public static HashSet<FieldInfo> MaybeReadBy(IEnumerable<MethodInfo?> methods, Type type) =>
        Native.IsActive ? [.. Of(type)] : ReadBy(methods, type);

    /// <summary>As <see cref="ReadBy"/>, for the fields that they assign.</summary>
    public static HashSet<FieldInfo> WrittenBy(IEnumerable<MethodInfo?> methods, Type type) =>
        UsedBy(methods, type, OpCodes.Stfld);

    private static HashSet<FieldInfo> UsedBy(IEnumerable<MethodInfo?> methods, Type type, params OpCode[] uses)
    {
        var fields = Of(type).ToArray();
        var used = new HashSet<FieldInfo>();
        var seen = new HashSet<MethodBase>();
        var pending = new Stack<MethodBase>(methods.OfType<MethodBase>());
        while (pending.TryPop(out var method))
        {
            if (!seen.Add(method))
                continue;
            foreach (var (code, operand) in Operands(method))
            {
                if (operand is FieldInfo && uses.Any(use => use.Value == code))
                    used.UnionWith(fields.Where(operand.HasSameMetadataDefinitionAs));
                else if (operand is MethodInfo called && called.DeclaringType?.IsAssignableFrom(type) == true)
                    pending.Push(Implementation(called, type));
            }
        }

        return used;
    }

    private static MethodInfo Implementation(MethodInfo called, Type type)
    {
        var all = Types.Lineage(type).SelectMany(level => level.GetMethods(Declared));
        return all.LastOrDefault(method =>
            called.IsVirtual && method.GetBaseDefinition().HasSameMetadataDefinitionAs(called)
        ) ?? called;
    }

    /// <summary>
    /// The fields and methods that a method's code names. It looks for an opcode and a valid token at every byte, which
    /// needs no table of instruction lengths; a chance match only adds one.
    /// </summary>
    private static IEnumerable<(byte Code, MemberInfo Operand)> Operands(MethodBase method)
    {
        byte[] code = Native.IsActive ? [] : method.GetMethodBody()?.GetILAsByteArray() ?? [];
        OpCode[] naming = [OpCodes.Ldfld, OpCodes.Ldflda, OpCodes.Stfld, OpCodes.Call, OpCodes.Callvirt];
        for (int at = 0; at + sizeof(int) < code.Length; at++)
        {
            if (
                naming.Any(op => op.Value == code[at])
                && Resolve(method, BitConverter.ToInt32(code, at + 1)) is { } operand
            )
                yield return (code[at], operand);
        }
    }

    private static MemberInfo? Resolve(MethodBase method, int token)
    {
        // The top byte names the metadata table: fields, methods, or references to either.
        if (token >>> 24 is not (0x04 or 0x06 or 0x0A))
            return null;
        try
        {
            return method.Module.ResolveMember(
                token,
                method.DeclaringType!.GenericTypeArguments,
                method.IsGenericMethod ? method.GetGenericArguments() : null
            );
        }
        catch (Exception e)
            when (e
                    is ArgumentException
                        or BadImageFormatException
                        or TypeLoadException
                        or MissingMemberException
                        or IOException
            )
        {
            return null;
        }
    }
}
