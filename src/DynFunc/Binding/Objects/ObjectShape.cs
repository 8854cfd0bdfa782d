using System.Reflection;

namespace DynFunc;

/// <summary>
/// Builds a class, record, struct or anonymous type: from a map through its constructor and members, or from text.
/// </summary>
internal sealed class ObjectShape(Type type) : Shape
{
    private readonly ModelAdapter? _adapter = Handlers.Current.For(type) as ModelAdapter;
    private Blueprint? _forData;
    private Blueprint? _forSettings;

    public override bool CanCreate => BlueprintFor(forSettings: false)?.CanCreate == true;

    public override object? Create(Dyn value, Binder binder)
    {
        if (value.Kind != DynKind.Map)
            return FromScalar(value);
        var blueprint = BlueprintFor(binder.ForSettings) ?? throw CannotCreate(type);
        if (blueprint.DerivedTypes?.Choose(type, value) is { } chosen && chosen != type)
            return Target.Of(chosen).Convert(value, binder);
        return Build(blueprint, value.AsMap(), binder, null);
    }

    public override object? Fill(Held held, Dyn value, Binder binder)
    {
        if (
            value.Kind != DynKind.Map
            || BlueprintFor(binder.ForSettings) is not { } blueprint
            || NamesAnotherType(blueprint, value)
        )
            return null;
        var map = value.AsMap();
        var plan = blueprint.PlanFor(map.Table);

        // What only a constructor can set takes a new object, which starts from the values of the old.
        bool IsOnlyFed(Inlet inlet, int i) => plan.Members[i] >= 0 && blueprint.IsFed[i] && inlet.Setter is null;
        if (blueprint.Members.Where(IsOnlyFed).Any())
            return Build(blueprint, map, binder, held.Value);

        object instance = held.IsShared ? ObjectCopy.Shallow(held.Value) : held.Value;
        new MemberBinding(blueprint, binder, instance, null, held.Twin).Run(map, plan);
        return instance;
    }

    public Blueprint? BlueprintFor(bool forSettings)
    {
        if (_adapter is null)
            return null;
        return forSettings
            ? _forSettings ??= new(_adapter.Model, forSettings)
            : _forData ??= new(_adapter.Model, forSettings);
    }

    private static object? Build(Blueprint blueprint, OwnMap map, Binder binder, object? defaults)
    {
        int before = binder.ProblemCount;
        var plan = blueprint.PlanFor(map.Table);
        object?[] arguments = Arguments(blueprint, map, plan, binder, defaults);
        object? instance = binder.ProblemCount == before ? blueprint.Construct(arguments) : null;
        var members = new MemberBinding(blueprint, binder, instance, arguments, null);
        members.Run(map, plan);
        return binder.ProblemCount == before ? instance : null;
    }

    private static object?[] Arguments(Blueprint blueprint, OwnMap map, KeyPlan plan, Binder binder, object? defaults)
    {
        if (!blueprint.CanCreate)
            throw CannotCreate(blueprint.Model.Type);
        object?[] arguments = blueprint.Parameters.Length == 0 ? [] : new object?[blueprint.Parameters.Length];
        for (int i = 0; i < arguments.Length; i++)
        {
            var inlet = blueprint.Parameters[i];
            int slot = plan.Parameters[i];
            if (slot >= 0)
                arguments[i] = binder.Child(inlet.Target, map.Values[slot], new Slot(map.Keys[slot]));
            else if (defaults is not null && inlet.Member is { CanRead: true } member)
                arguments[i] = member.ReadObject(defaults);
            else
                arguments[i] = Absent(inlet, blueprint, binder);
        }

        return arguments;
    }

    /// <summary>The argument for a parameter that no key feeds.</summary>
    private static object? Absent(Inlet inlet, Blueprint blueprint, Binder binder)
    {
        var parameter = inlet.Parameter!;
        if (parameter.HasDefaultValue)
            return Constructors.DefaultOf(parameter);
        if (inlet.Names.Length == 0)
            return null;
        if (IsNeeded(inlet, blueprint, binder))
        {
            binder.Report(
                Errors
                    .Mismatch($"a value for this argument of {Errors.TypeName(blueprint.Model.Type)}", "none")
                    .At(new Slot(inlet.Key))
            );
            return null;
        }

        return inlet.Member is null ? null : binder.Child(inlet.Target, Dyn.Missing, new Slot(inlet.Key));
    }

    private static bool IsNeeded(Inlet inlet, Blueprint blueprint, Binder binder)
    {
        var parameter = inlet.Parameter!;
        if (binder.Strict)
            return true;
        if (binder.ForSettings)
            return new NullabilityInfoContext().Create(parameter).WriteState != NullabilityState.Nullable;

        // Data that goes into private state cannot be put right afterwards.
        bool isData = inlet.Type.IsValueType || inlet.Type == typeof(string);
        return inlet.Member is null && isData && blueprint.Model.Hidden.Length > 0;
    }

    private bool NamesAnotherType(Blueprint blueprint, Dyn value) =>
        blueprint.DerivedTypes is { } list
        && value[list.Key].Exists
        && value[list.Key] != DerivedTypes.LabelOf(type)?.Label;

    /// <summary>Types such as IPEndPoint and CultureInfo say themselves how they are read from text.</summary>
    private object FromScalar(Dyn value)
    {
        if (
            value.Handled is { Inner: ModelAdapter, CanChange: false, Original: var original }
            && type.IsInstanceOfType(original)
        )
            return original;
        var form = value.IsContainer
            ? null
            : TextForm.Of(
                value.Handled?.Inner is ModelAdapter { Type: var own } && own.IsAssignableTo(type) ? own : type
            );
        if (form?.Read(value) is { } read)
            return read;
        if (form is not null && value.Kind == DynKind.String)
            throw Errors.Mismatch(Errors.TypeName(type), "a string in another form");
        throw Errors.WrongKind($"a map ({Errors.TypeName(type)})", value);
    }
}
