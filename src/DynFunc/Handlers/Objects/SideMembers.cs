using System.Reflection;

namespace DynFunc;

/// <summary>
/// The public members of a value that shows as a list or as text: a group's Key, a page's Total, a Uri's Host. They are
/// no part of its data, as for a serializer, but a path or an expression that names one gets it.
/// </summary>
internal static class SideMembers
{
    private static readonly TypeCache<Member[]> s_members = new(MembersOf);

    public static Dyn Read(object? owner, string key) =>
        owner is null or string
            ? default
            : Array.Find(s_members[owner.GetType()], member => member.Key == key)?.Read(owner) ?? default;

    private static Member[] MembersOf(Type type)
    {
        if (type.IsEnum || type.IsArray || Native.FirstNotKept(type) is not null)
            return [];
        var members = ObjectModel.MembersOf(type).Where(member => member.IsShown);
        return
        [
            .. type.IsAssignableTo(typeof(System.Collections.IEnumerable)) ? members.Where(IsOwnToCollection) : members,
        ];
    }

    /// <summary>A list's Capacity or a JArray's Parent is machinery.</summary>
    private static bool IsOwnToCollection(Member member)
    {
        var level = member.Info.DeclaringType!;
        if (member.Info is PropertyInfo { Name: "Key" } && Types.ArgumentsOf(level, typeof(IGrouping<,>)) is not null)
            return true;
        return !Types.IsFramework(level) && level.Assembly != typeof(Newtonsoft.Json.Linq.JToken).Assembly;
    }
}
