using System.Dynamic;
using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using Microsoft.CSharp.RuntimeBinder;
using CSharpBinder = Microsoft.CSharp.RuntimeBinder.Binder;

namespace DynFunc;

/// <summary>A DynamicObject or the like: its declared members, then those that it makes up.</summary>
internal sealed class DynamicMembersAdapter(ModelAdapter declared) : ModelAdapter(declared.Model)
{
    private readonly TextCache<CallSite<Func<CallSite, object, object?>>> _sites = new(64, SiteFor);

    public override Dyn Get(object node, string key)
    {
        if (declared.Get(node, key) is { Exists: true } member)
            return member;
        string[] names = NamesOf(node);
        return names.Length == 0 || names.Contains(key) ? GetDynamic(node, key) : default;
    }

    internal override OwnMap ReadMap(object node)
    {
        string[] names = NamesOf(node);
        if (names.Length == 0 && !ListsItsNames(node))
        {
            string cause =
                $"{Errors.TypeName(Type)} does not list its dynamic members: it lacks GetDynamicMemberNames.";
            throw new DynTypeException($"{cause} {Errors.HowToAddHandler(Type)}");
        }

        var map = new MapBuilder(declared.ReadMap(node));
        foreach (string name in names)
            map[name] = GetDynamic(node, name);
        return map.BuildMap();
    }

    private static CallSite<Func<CallSite, object, object?>> SiteFor(string name)
    {
        CSharpArgumentInfo[] receiver = [CSharpArgumentInfo.Create(CSharpArgumentInfoFlags.None, null)];
        return CallSite<Func<CallSite, object, object?>>.Create(
            CSharpBinder.GetMember(CSharpBinderFlags.None, name, typeof(object), receiver)
        );
    }

    private static bool ListsItsNames(object node) =>
        node is not DynamicObject
        || node.GetType().GetMethod(nameof(DynamicObject.GetDynamicMemberNames))!.DeclaringType
            != typeof(DynamicObject);

    private static string[] NamesOf(object node) =>
        [
            .. ((IDynamicMetaObjectProvider)node)
                .GetMetaObject(Expression.Parameter(typeof(object)))
                .GetDynamicMemberNames(),
        ];

    private Dyn GetDynamic(object node, string name)
    {
        // The binder would hand out a declared member that an attribute hides.
        if (Array.Exists(Model.Members, member => member.Info.Name == name))
            return declared.Get(node, name);
        object? value;
        try
        {
            var site = _sites.Get(name);
            value = site.Target(site, node);
        }
        catch (Exception e) when (e is RuntimeBinderException or KeyNotFoundException)
        {
            return default;
        }
        catch (Exception e)
        {
            throw new DynTypeException(
                $"The dynamic member {PathText.Quote(name)} of {Errors.TypeName(Type)} threw {e.GetType().Name}."
            );
        }

        return Dyn.From(value);
    }
}
