namespace DynFunc;

/// <summary>An object with a first key that tells its type.</summary>
internal sealed class LabelAdapter(ModelAdapter members, string labelKey, Dyn label) : ModelAdapter(members.Model)
{
    public override Dyn Get(object node, string key) => key == labelKey ? label : members.Get(node, key);

    internal override OwnMap ReadMap(object node)
    {
        var map = new MapBuilder { [labelKey] = label };
        map.AddAbsent(members.ReadMap(node));
        return map.BuildMap();
    }
}

/// <summary>An object whose extension data stands among its members, as both serializers write it.</summary>
internal sealed class ExtensionDataAdapter(ModelAdapter members) : ModelAdapter(members.Model)
{
    public override Dyn Get(object node, string key)
    {
        if (members.Get(node, key) is { Exists: true } member)
            return member;
        var extra = Model.ExtensionData!.Read(node);
        bool namesHolder = key == Model.ExtensionData.Key && Model.ExtensionData.HasPublicGetter;
        return namesHolder && !extra[key].Exists ? extra : extra[key];
    }

    internal override OwnMap ReadMap(object node)
    {
        var map = new MapBuilder(members.ReadMap(node));
        map.AddAbsent(Model.ExtensionData!.Read(node).AsMap());
        return map.BuildMap();
    }
}
