using System.Collections;
using System.Diagnostics.CodeAnalysis;

namespace DynFunc;

/// <summary>
/// The public members of a value that shows as a list or as text: a group's Key, a page's Total, a Uri's Host. They are
/// no part of its data, as for a serializer, but a path or an expression that names one gets it.
/// </summary>
internal sealed class SideMembers
{
    private static readonly TypeCache<SideMembers> s_all = new(type => new SideMembers(type));

    private readonly Member[] _members;

    /// <summary>A type in the lineage of which a native build may have cut the very member that is asked for.</summary>
    private readonly Type? _notKept;

    private SideMembers(Type type)
    {
        bool isCollection = type.IsAssignableTo(typeof(IEnumerable));
        bool Counts(Type level) => !isCollection || !IsMachinery(level);

        var shown = ObjectModel.MembersOf(type).Where(member => member.IsShown && Counts(member.Info.DeclaringType!));
        _members = [.. shown, .. KeyOfGroup(type)];
        _notKept = Native.LevelsNotKept(type).FirstOrDefault(Counts);
    }

    public static Dyn Read(object? owner, string key)
    {
        if (owner is null or string or char or Enum or Array)
            return Dyn.Missing;
        var side = s_all[owner.GetType()];
        if (Array.Find(side._members, member => member.Key == key) is { } found)
            return found.Read(owner);

        // An expression has its own answer for a size.
        return side._notKept is null || Spelling.IsSize(key) ? Dyn.Missing : throw Native.NotKept(side._notKept);
    }

    /// <summary>A list's Capacity or a JArray's Parent is not the user's data.</summary>
    private static bool IsMachinery(Type level) =>
        Types.IsFramework(level) || level.Assembly == typeof(Newtonsoft.Json.Linq.JToken).Assembly;

    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicProperties, typeof(IGrouping<,>))]
    private static Member[] KeyOfGroup(Type type) =>
        Types.Interface(type, typeof(IGrouping<,>)) is { } group ? ObjectModel.MembersOf(group) : [];
}
