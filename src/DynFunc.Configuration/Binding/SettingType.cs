namespace DynFunc.Configuration;

internal enum SettingKind
{
    Scalar,
    Class,
    Dictionary,
    List,

    /// <summary>It takes a value of any shape, as <see cref="object"/> does.</summary>
    Any,
}

/// <summary>What the binder will make of a type, as far as that decides how keys and text are read.</summary>
internal sealed class SettingType
{
    private static readonly TypeCache<SettingType> s_all = new(type => new SettingType(type));

    private readonly Blueprint? _blueprint;
    private readonly Type _item = typeof(object);

    private SettingType(Type type)
    {
        Type = type;
        type = Nullable.GetUnderlyingType(type) ?? type;
        if (type == typeof(object) || type == typeof(Dyn))
            return;
        if (Handlers.Current.For(type) is ValueHandler || TextForm.Of(type) is not null)
        {
            Kind = SettingKind.Scalar;
            return;
        }

        var shape = Target.Of(type).Shape;
        var generic = shape.GetType().IsGenericType ? shape.GetType().GetGenericTypeDefinition() : null;
        _blueprint = (shape as ObjectShape)?.BlueprintFor(forSettings: true);
        if (_blueprint is not null)
            Kind = SettingKind.Class;
        else if (generic == typeof(MapShape<,>))
            (Kind, _item) = (SettingKind.Dictionary, shape.GetType().GenericTypeArguments[1]);
        else if (generic == typeof(ListShape<>))
            (Kind, _item) = (SettingKind.List, shape.GetType().GenericTypeArguments[0]);
    }

    public Type Type { get; }

    public SettingKind Kind { get; } = SettingKind.Any;

    /// <summary>The type of a list's items or a dictionary's values.</summary>
    public SettingType Item => Of(_item);

    /// <summary>The names of members that are paths, as in <c>[ConfigurationKeyName("Db:Host")]</c>.</summary>
    public IEnumerable<string> ColonNames => Inlets.SelectMany(inlet => inlet.Names).Where(name => name.Contains(':'));

    private Inlet[] Inlets => _blueprint is null ? [] : [.. _blueprint.Parameters, .. _blueprint.Members];

    private bool IsSection => Kind is SettingKind.Class or SettingKind.Dictionary or SettingKind.List;

    public static SettingType Of(Type type) => s_all[type];

    /// <summary>The type under a key; null if a class has no such member.</summary>
    public SettingType? Child(string key)
    {
        if (_blueprint is null)
            return Item;
        return InletOf(key) is { } inlet ? Of(inlet.Type) : null;
    }

    /// <summary>The member or parameter that a key sets, if this is a class that has one.</summary>
    public Inlet? InletOf(string key)
    {
        if (_blueprint is null)
            return null;
        var plan = new KeyPlan(new KeyTable([key]), _blueprint);
        return Inlets.ElementAtOrDefault(Array.IndexOf([.. plan.Parameters, .. plan.Members], 0));
    }

    /// <summary>Whether it is a scalar that the value does not convert to.</summary>
    public bool Refuses(Dyn value) =>
        Kind == SettingKind.Scalar
        && !Callable.Run(() => Target.Of(Type).Convert(value, new Binder { ForSettings = true })).Passed;

    /// <summary>How many parts of a colon key name the child of this type that it sets or leads into.</summary>
    public int PartsInKey(string[] parts, Dyn value)
    {
        for (int count = 1; count < parts.Length; count++)
        {
            bool leadsOn = Kind switch
            {
                SettingKind.Class => Child(string.Join(':', parts)) is null
                    && Child(string.Join(':', parts[..count])) is { Kind: not SettingKind.Scalar },
                SettingKind.Dictionary => Item.Takes(parts[count..], value),
                _ => true,
            };
            if (leadsOn)
                return count;
        }

        // A single value cannot be a whole entry, so its key is a path even where it names no member.
        return Kind == SettingKind.Dictionary && Item.IsSection && !value.IsContainer && !value.IsNull
            ? 1
            : parts.Length;
    }

    /// <summary>Tells <c>eu:Port</c>, a path into an entry, from <c>cache:6380</c>, the name of one.</summary>
    private bool Takes(string[] path, Dyn value)
    {
        bool fitsItem = path.Length > 1 || !value.IsContainer || Item.Holds(value);
        return Kind switch
        {
            SettingKind.Class => Child(path[0]) is not null,
            SettingKind.List => Step.ParseIndex(path[0]) is not null && fitsItem,
            SettingKind.Dictionary => fitsItem,
            _ => false,
        };
    }

    private bool Holds(Dyn container) => container.Kind == DynKind.List ? Kind == SettingKind.List : IsSection;
}
