using System.Reflection;

namespace DynFunc;

/// <summary>The members of a class or struct, and the state that it keeps besides them.</summary>
internal sealed class ObjectModel
{
    public ObjectModel(Type type)
    {
        Type = type;
        Members = MembersOf(type);
        Shown = Array.FindAll(Members, member => member.IsShown && !member.Rules.IsExtensionData);
        ExtensionData = Array.FindLast(Members, member => member.Rules.IsExtensionData && member.CanRead);
        HasSetters = Array.Exists(Members, member => member.HasPublicSetter);
        Hidden = [.. Fields.Of(type).Where(IsState).Except(Members.Select(member => member.Field).OfType<FieldInfo>())];
        if (Shown.CountBy(member => member.Key).FirstOrDefault(key => key.Value > 1).Key is { } twice)
            throw new DynTypeException(
                $"Two members of {Errors.TypeName(type)} are both named {PathText.Quote(twice)}."
            );
    }

    public Type Type { get; }

    /// <summary>Every member in declaration order, those of base types first, ignored ones included.</summary>
    public Member[] Members { get; }

    /// <summary>The members that a view has as keys.</summary>
    public Member[] Shown { get; }

    public Member? ExtensionData { get; }

    public bool HasSetters { get; }

    /// <summary>The fields that no member is named after. Most data classes have none.</summary>
    public FieldInfo[] Hidden { get; }

    /// <summary>Whether instances are equal by their content.</summary>
    public bool HasOwnEquality => Type.IsValueType || OwnEquals is not null;

    private MethodInfo? OwnEquals =>
        Type.GetMethod(nameof(Equals), [typeof(object)]) is { } method
        && method.DeclaringType != typeof(object)
        && method.DeclaringType != typeof(ValueType)
            ? method
            : null;

    /// <summary>The member that a constructor's parameter stands for.</summary>
    public Member? Named(ParameterInfo parameter) =>
        Array.Find(Members, member => member.Info.Name == parameter.Name)
        ?? Array.Find(Members, member => member.Info.Name.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase))
        ?? Array.Find(Members, member => Spelling.HaveSameWords(member.Info.Name, parameter.Name ?? ""));

    /// <summary>
    /// The hidden fields that hold data which a view would lose. No getter reads them, and they are not the helpers or
    /// caches of an ordinary class: they decide its equality, or are all that it has, or only a constructor sets them.
    /// </summary>
    public FieldInfo[] LostFields()
    {
        var unread = Hidden.Except(Fields.ReadBy(Members.Select(member => member.GetMethod), Type));
        if (Members.Length == 0 || (Type.IsValueType && OwnEquals is null))
            return [.. unread];
        if (OwnEquals is { } equals)
            return [.. unread.Intersect(Fields.MaybeReadBy([equals], Type))];
        bool isMadeFromMembers = Type.GetConstructors()
            .Any(constructor => constructor.GetParameters().All(parameter => Named(parameter) is not null));
        return HasSetters || isMadeFromMembers ? [] : [.. unread.Where(field => HoldsData(field.FieldType))];
    }

    private static bool HoldsData(Type type) =>
        type.IsValueType || type == typeof(string) || (type.IsArray && HoldsData(type.GetElementType()!));

    private static bool IsState(FieldInfo field) =>
        !field.IsPublic
        && !field.FieldType.IsAssignableTo(typeof(Delegate))
        && field.FieldType != typeof(Lock)
        && !MemberRules.IsMarkedIgnored(field);

    public static Member[] MembersOf(Type type)
    {
        var byName = new OrderedDictionary<string, Member>();
        foreach (var level in Types.Lineage(type))
        {
            var properties = level
                .GetProperties(Fields.Declared)
                .Where(property => property.GetIndexParameters().Length == 0)
                .OrderBy(property => Native.IsActive ? 0 : property.MetadataToken);
            foreach (var info in properties.Concat<MemberInfo>(level.GetFields(Fields.Declared)))
            {
                if (Include(info, type) is { } member)
                    byName[info.Name] = member;
            }
        }

        // A member that is not public gives way to a public one with the same key.
        var publicKeys = byName
            .Values.Where(member => member.HasPublicGetter && member.IsShown)
            .Select(member => member.Key)
            .ToHashSet();
        return [.. byName.Values.Where(member => IsPublic(member.Info) || !publicKeys.Contains(member.Key))];
    }

    private static Member? Include(MemberInfo info, Type owner)
    {
        var type = Member.TypeOf(info);
        if (type.IsByRef || type.IsByRefLike || type.IsPointer || type.IsFunctionPointer)
            return null;

        // An exception's TargetSite, task or token would keep all the rest from being read.
        if (owner.IsAssignableTo(typeof(Exception)) && RefusedTypes.Refuses(type))
            return null;
        var rules = new MemberRules(info, owner);
        return IsPublic(info) || rules.Includes || rules.IsExtensionData ? Member.Create(info, rules) : null;
    }

    private static bool IsPublic(MemberInfo info) =>
        info is FieldInfo { IsPublic: true } || (info is PropertyInfo property && property.GetAccessors().Length > 0);
}
