using System.ComponentModel;
using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace DynFunc;

/// <summary>
/// Builds a class, record, struct or anonymous type from a map: through its constructor, then its setters.
/// </summary>
internal sealed class ObjectShape : Shape
{
    private readonly Type _type;
    private readonly bool _canCreate;
    private readonly ConstructorInvoker? _constructor;
    private readonly int _parameterCount;

    // The constructor's parameters come first.
    private readonly Inlet[] _inlets = [];
    private Plan? _lastPlan;

    public ObjectShape(Type type)
    {
        _type = type;
        if (Handlers.Current.For(type) is not ObjectAdapter { Members: var members } || type.IsAbstract)
            return;

        Member? Named(ParameterInfo parameter) =>
            Array.Find(members, member => member.Info.Name == parameter.Name)
            ?? Array.Find(members, member =>
                member.Info.Name.Equals(parameter.Name, StringComparison.OrdinalIgnoreCase)
            );
        var constructor = ChooseConstructor(type, parameter => Named(parameter) is not null);
        Inlet[] parameters =
        [
            .. (constructor?.GetParameters() ?? []).Select(parameter => new Inlet(Named(parameter), parameter)),
        ];
        _inlets =
        [
            .. parameters,
            .. members.Except(parameters.Select(inlet => inlet.Member)).Select(member => new Inlet(member, null)),
        ];
        _parameterCount = parameters.Length;
        _constructor = constructor is null ? null : ConstructorInvoker.Create(constructor);
        _canCreate = constructor is not null || type.IsValueType;
    }

    public override object? Create(Dyn value, Binder binder)
    {
        if (value.Kind != DynKind.Map)
            return FromText(value);
        if (!_canCreate)
            throw CannotCreate(_type);

        var map = value.AsMap();
        int[] slots = SlotsIn(map.Table);
        int before = binder.ProblemCount;
        object?[] arguments = _parameterCount == 0 ? [] : Arguments(map, slots, binder);
        object? instance = binder.ProblemCount == before ? Construct(arguments) : null;
        SetMembers(instance, map, slots, binder);
        return binder.ProblemCount == before ? instance : null;
    }

    private object?[] Arguments(OwnMap map, int[] slots, Binder binder)
    {
        object?[] arguments = new object?[_parameterCount];
        for (int i = 0; i < arguments.Length; i++)
        {
            var inlet = _inlets[i];
            arguments[i] =
                slots[i] >= 0 ? binder.Child(inlet.Target, map.Values[slots[i]], new Slot(map.Keys[slots[i]]))
                : inlet.Parameter!.HasDefaultValue ? DefaultOf(inlet.Parameter)
                : inlet.Member is null ? null
                : binder.Child(inlet.Target, Dyn.Missing, new Slot(inlet.Key));
        }

        return arguments;
    }

    public override object? Fill(object existing, Dyn value, Binder binder)
    {
        if (value.Kind == DynKind.Map)
            SetMembers(existing, value.AsMap(), SlotsIn(value.AsMap().Table), binder);
        return existing;
    }

    private static ConstructorInfo? ChooseConstructor(Type type, Func<ParameterInfo, bool> isMember)
    {
        var all = type.GetConstructors(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic);
        if (Array.Find(all, IsMarked) is { } marked)
            return marked;

        var callable = Array.FindAll(all, IsCallable);
        if (Array.Find(callable, constructor => constructor.GetParameters().Length == 0) is { } empty)
            return empty;

        var fed = callable.Where(constructor => constructor.GetParameters().All(isMember));
        if (fed.MaxBy(constructor => constructor.GetParameters().Length) is { } longest)
            return longest;

        return callable is [var only] && only.GetParameters().Any(isMember) ? only : null;
    }

    /// <summary>Both serializers have an attribute of this name.</summary>
    private static bool IsMarked(ConstructorInfo constructor) =>
        constructor.CustomAttributes.Any(attribute => attribute.AttributeType.Name == "JsonConstructorAttribute");

    private static bool IsCallable(ConstructorInfo constructor) =>
        constructor.IsPublic
        && constructor
            .GetParameters()
            .All(parameter => parameter.ParameterType is { IsByRefLike: false, IsByRef: false, IsPointer: false });

    /// <summary>Reflection reports the default of a nullable enum parameter as its number.</summary>
    private static object? DefaultOf(ParameterInfo parameter) =>
        parameter.DefaultValue is { } number
        && Nullable.GetUnderlyingType(parameter.ParameterType) is { IsEnum: true } type
            ? Enum.ToObject(type, number)
            : parameter.DefaultValue;

    /// <summary>A get-only property is bound through the object that it holds.</summary>
    private static void FillMember(object? instance, Member member, Dyn value, Slot slot, Binder binder)
    {
        if (
            instance is not null
            && value.IsContainer
            && !member.Type.IsValueType
            && member.CanRead
            && member.Read(instance).Source is { } existing
        )
            binder.Child(Target.Of(existing.GetType()), value, slot, existing);
    }

    private void SetMembers(object? instance, OwnMap map, int[] slots, Binder binder)
    {
        for (int i = _parameterCount; i < _inlets.Length; i++)
        {
            if (slots[i] >= 0)
                SetMember(instance, _inlets[i], map.Values[slots[i]], new Slot(map.Keys[slots[i]]), binder);
            else if (_inlets[i].IsRequired)
                binder.Report(Errors.Mismatch("a value for this required member", "none").At(new Slot(_inlets[i].Key)));
        }

        if (binder.Strict)
            ReportUnknownKeys(map, slots, binder);
    }

    private void ReportUnknownKeys(OwnMap map, int[] slots, Binder binder)
    {
        for (int slot = 0; slot < map.Count; slot++)
        {
            if (Array.IndexOf(slots, slot) < 0)
                binder.Report(
                    new DynPathException(
                        $"{Errors.TypeName(_type)} has no such member.{Spelling.Suggest(map.Keys[slot], _inlets.Select(inlet => inlet.Key))}"
                    ).At(new Slot(map.Keys[slot]))
                );
        }
    }

    private void SetMember(object? instance, Inlet inlet, Dyn value, Slot slot, Binder binder)
    {
        if (inlet.Setter is null)
        {
            FillMember(instance, inlet.Member!, value, slot, binder);
            return;
        }

        int before = binder.ProblemCount;
        object? converted = binder.Child(inlet.Target, value, slot);
        try
        {
            if (instance is not null && binder.ProblemCount == before)
                inlet.Setter(instance, converted);
        }
        catch (Exception e)
        {
            binder.Report(Refused("setter", e).At(slot));
        }
    }

    private object Construct(object?[] arguments)
    {
        try
        {
            return _constructor?.Invoke(arguments.AsSpan()) ?? RuntimeHelpers.GetUninitializedObject(_type);
        }
        catch (Exception e)
        {
            throw Refused("constructor", e);
        }
    }

    /// <summary>Types such as IPAddress and CultureInfo say themselves how they are read from text.</summary>
    private object? FromText(Dyn value)
    {
        var parse = _type.GetMethod(
            "Parse",
            BindingFlags.Public | BindingFlags.Static,
            [typeof(string), typeof(IFormatProvider)]
        ) ?? _type.GetMethod("Parse", BindingFlags.Public | BindingFlags.Static, [typeof(string)]);
        var converter = TypeDescriptor.GetConverter(_type);
        if (
            value.Kind != DynKind.String
            || _type.IsAbstract
            || (parse?.ReturnType != _type && !converter.CanConvertFrom(typeof(string)))
        )
            throw Errors.WrongKind($"a map ({Errors.TypeName(_type)})", value);
        try
        {
            object[] arguments = [value.Text, CultureInfo.InvariantCulture];
            return parse?.ReturnType == _type
                ? parse.Invoke(null, arguments[..parse.GetParameters().Length])
                : converter.ConvertFromInvariantString(value.Text);
        }
        catch (Exception)
        {
            throw Errors.Mismatch(Errors.TypeName(_type), "a string in another form");
        }
    }

    /// <summary>
    /// The cause is not kept as the inner exception: it was handed the value, and its message may quote it.
    /// </summary>
    private DynTypeException Refused(string part, Exception cause) =>
        new($"The {part} of {Errors.TypeName(_type)} threw {cause.GetType().Name}.");

    // A parameter without a member stands for an ignored one, so no key feeds it.
    private int[] SlotsIn(KeyTable table) =>
        (_lastPlan is { } plan && plan.Table == table ? plan : _lastPlan = new(table, SlotsOf(table))).Slots;

    private int[] SlotsOf(KeyTable table) =>
        Array.ConvertAll(_inlets, inlet => inlet.Member is null ? -1 : inlet.SlotIn(table));

    private sealed record Plan(KeyTable Table, int[] Slots);
}
