using System.Runtime.CompilerServices;

namespace DynFunc;

/// <summary>The constructor and the inlets of a type, under the rules for data or under those for settings.</summary>
internal sealed class Blueprint
{
    private readonly ConstructorCall? _constructor;
    private readonly string[] _reserved;
    private readonly WeakReference _twin = new(null);
    private KeyPlan? _lastPlan;

    public Blueprint(ObjectModel model, bool forSettings)
    {
        Model = model;
        var constructor = Constructors.Choose(model);
        _constructor = constructor is null ? null : new ConstructorCall(constructor);
        CanCreate = constructor is not null || model.Type.IsValueType;
        Parameters = Array.ConvertAll(constructor?.GetParameters() ?? [], parameter => new Inlet(
            parameter,
            model.Named(parameter),
            forSettings
        ));

        var extension = forSettings ? null : model.ExtensionData;
        var inlets = model
            .Members.Where(member => member != extension)
            .Select(member => new Inlet(member, forSettings))
            .ToArray();
        ExtensionData = extension is { Rules.Binds: true } ? new Inlet(extension, forSettings) : null;

        // Those with setters go first, since the others may follow from them.
        Members = [.. inlets.Where(inlet => inlet.Names.Length > 0).OrderBy(inlet => inlet.Setter is null)];
        IsFed = Array.ConvertAll(Members, inlet =>
            Array.Exists(Parameters, parameter => parameter.Member == inlet.Member)
        );
        DerivedTypes = DerivedTypes.Of(model.Type);
        _reserved =
        [
            .. inlets.Where(inlet => inlet.Names.Length == 0).Select(inlet => inlet.Member!.Key),
            .. DerivedTypes is null ? [] : (string[])[DerivedTypes.Key],
        ];
        IsProtobufMessage = Types.Is(model.Type, "Google.Protobuf.IMessage");
    }

    public ObjectModel Model { get; }

    public bool CanCreate { get; }

    public Inlet[] Parameters { get; }

    /// <summary>The members that data may set.</summary>
    public Inlet[] Members { get; }

    /// <summary>For each of <see cref="Members"/>, whether the constructor takes it.</summary>
    public bool[] IsFed { get; }

    public Inlet? ExtensionData { get; }

    public DerivedTypes? DerivedTypes { get; }

    public bool IsProtobufMessage { get; }

    /// <summary>
    /// The members that show state of their own, as opposed to following from members that can be set.
    /// </summary>
    public HashSet<Member> Stateful => field ??= FindStateful();

    /// <summary>
    /// Whether a key belongs to the type although it feeds nothing: it names an ignored member, or the derived type.
    /// </summary>
    public bool IsReserved(string key) => _reserved.Contains(key, StringComparer.OrdinalIgnoreCase);

    public KeyPlan PlanFor(KeyTable table) =>
        _lastPlan is { } plan && plan.Table == table ? plan : _lastPlan = new(table, this);

    public object Construct(object?[] arguments)
    {
        try
        {
            return _constructor?.Invoke(arguments) ?? RuntimeHelpers.GetUninitializedObject(Model.Type);
        }
        catch (Exception e)
        {
            throw Threw("constructor", e);
        }
    }

    /// <summary>
    /// Another instance, which tells the defaults that instances share from those that each has for itself.
    /// </summary>
    public object Twin(object?[] arguments)
    {
        // One that was given arguments holds the caller's data, so it is not kept.
        if (arguments.Length > 0)
            return Construct(arguments);
        return _twin.Target ??= Construct(arguments);
    }

    /// <summary>
    /// The cause is not kept as the inner exception: it was handed the value, and its message may quote it.
    /// </summary>
    public DynTypeException Threw(string part, Exception cause) =>
        new($"The {part} of {Errors.TypeName(Model.Type)} threw {cause.GetType().Name}.");

    private HashSet<Member> FindStateful()
    {
        var settable = Members
            .Where(
                (inlet, i) =>
                    IsFed[i]
                    || inlet.Setter is not null
                    || (inlet.Restorer is not null && inlet.Member!.SetMethod is not null)
            )
            .Select(inlet => inlet.Member!.GetMethod);
        var caches = Fields.WrittenBy(Model.Members.Select(member => member.GetMethod), Model.Type);
        var beyondReach = Model.Hidden.Except(Fields.ReadBy(settable, Model.Type)).Except(caches).ToArray();

        // A value that took an argument for which it has no member may show that argument anywhere.
        bool isSuspect = Model.HasOwnEquality && Array.Exists(Parameters, parameter => parameter.Member is null);
        bool ReadsBeyondReach(Member member) =>
            beyondReach.Length > 0 && Fields.MaybeReadBy([member.GetMethod], Model.Type).Overlaps(beyondReach);

        return
        [
            .. Model.Shown.Where(member =>
                isSuspect || (member.Field is { } field && !caches.Contains(field)) || ReadsBeyondReach(member)
            ),
        ];
    }
}
