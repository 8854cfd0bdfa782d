using System.Dynamic;

namespace DynFunc;

/// <summary>Classes, structs, records and anonymous types: as maps of their members, as text, or not at all.</summary>
internal sealed class ObjectAdapters() : AdapterFamily("object", typeof(object))
{
    protected override TreeAdapter Create(Type type)
    {
        if (Native.LevelsNotKept(type).FirstOrDefault() is { } level)
            return new NotKeptAdapter(type, level);
        var model = new ObjectModel(type);
        ModelAdapter adapter = new ObjectAdapter(model);
        if (type.IsAssignableTo(typeof(Exception)))
            return Labelled(adapter, "Type", Types.NameOf(type));
        if (type.IsAssignableTo(typeof(IDynamicMetaObjectProvider)))
            return new DynamicMembersAdapter(adapter);
        if (model.ExtensionData is { Rules.Shows: true })
            adapter = new ExtensionDataAdapter(adapter);
        if (DerivedTypes.LabelOf(type) is var (key, label))
            adapter = Labelled(adapter, key, label);
        return model.Hidden.Length == 0 ? adapter : WithPrivateState(adapter);
    }

    private static ModelAdapter Labelled(ModelAdapter adapter, string key, Dyn label) =>
        Array.Exists(adapter.Model.Shown, member => member.Key == key)
            ? adapter
            : new LabelAdapter(adapter, key, label);

    private static ModelAdapter WithPrivateState(ModelAdapter members)
    {
        var model = members.Model;
        var lost = model.LostFields();
        bool isOpaque = IsResource(model) || (lost.Length > 0 && model.Shown.Length == 0);
        var adapter = isOpaque ? new OpaqueAdapter(members) : members;
        if (!isOpaque && lost.Length > 0)
            adapter = new PartlyHiddenAdapter(members, lost);

        // A class with setters and no equality of its own is a bag of data, even if it can be parsed.
        bool isValueLike = model.HasOwnEquality || !model.HasSetters || TextForm.IsKnown(model.Type);
        return isValueLike && TextForm.Of(model.Type) is { } form ? new TextualAdapter(adapter, form) : adapter;
    }

    /// <summary>Whether the framework keeps a file, a connection or the like in it.</summary>
    private static bool IsResource(ObjectModel model) =>
        model
            .Hidden.Select(field => field.DeclaringType!)
            .Where(Types.IsFramework)
            .Any(level =>
                level.IsAssignableTo(typeof(IDisposable)) || level.IsAssignableTo(typeof(MarshalByRefObject))
            );
}

/// <summary>An adapter that reads an object by way of its members.</summary>
internal abstract class ModelAdapter(ObjectModel model) : TreeAdapter("object", model.Type)
{
    public ObjectModel Model { get; } = model;

    public override Dyn Read(object value) => MapView(value);

    public override IEnumerable<KeyValuePair<string, Dyn>> Entries(object node) => Dyn.OfMap(ReadMap(node)).Entries;

    internal abstract override OwnMap ReadMap(object node);
}
