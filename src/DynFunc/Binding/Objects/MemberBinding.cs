using System.Collections;

namespace DynFunc;

/// <summary>
/// Sets the members of one object from a map. Without an object, as after a failed constructor, it only finds problems.
/// </summary>
/// <param name="blueprint">The object's type.</param>
/// <param name="binder">The conversion.</param>
/// <param name="instance">The object.</param>
/// <param name="arguments">For an object that was just made: its constructor's arguments.</param>
/// <param name="twin">For an object that was there: what stands in its place in another instance of its owner.</param>
internal struct MemberBinding(Blueprint blueprint, Binder binder, object? instance, object?[]? arguments, object? twin)
{
    private object? Twin => twin ??= arguments is null ? null : blueprint.Twin(arguments);

    // Nested objects recurse through Run and Set, so those two keep their frames small.
    public void Run(OwnMap map, KeyPlan plan)
    {
        for (int i = 0; i < blueprint.Members.Length; i++)
        {
            if (!IsToBind(i, map, plan.Members[i]))
                continue;
            if (blueprint.Members[i].Setter is null)
                BindReadOnly(blueprint.Members[i], map, plan.Members[i]);
            else
                Set(blueprint.Members[i], map, plan.Members[i]);
        }

        if (blueprint.ExtensionData is { } extension)
            KeepUnmatched(extension, map, plan);
        else if (binder.Strict)
            ReportUnmatched(map, plan);
    }

    /// <summary>
    /// A message shows a default for each field that is not set, and setting one clears the others of its oneof.
    /// </summary>
    private static bool IsUnsetInProtobuf(OwnMap map, int slot) =>
        map.Values[slot].IsNull || Dyn.OfMap(map)["Has" + map.Keys[slot]] == false;

    private static bool IsCollection(Member member) =>
        member.Type != typeof(string) && member.Type.IsAssignableTo(typeof(IEnumerable));

    private readonly bool IsToBind(int member, OwnMap map, int slot)
    {
        bool isNew = arguments is not null;
        if (isNew && blueprint.IsFed[member])
            return false;
        if (
            slot >= 0
            && binder.ForSettings
            && SettingValues.LeavesDefault(blueprint.Members[member].Member!.Type, map.Values[slot])
        )
            slot = -1;
        if (slot >= 0)
            return !(blueprint.IsProtobufMessage && IsUnsetInProtobuf(map, slot));
        if (isNew && blueprint.Members[member] is { IsRequired: true } inlet)
            binder.Report(Errors.Mismatch("a value for this required member", "none").At(new Slot(inlet.Key)));
        return false;
    }

    private void Set(Inlet inlet, OwnMap map, int index)
    {
        int before = binder.ProblemCount;
        var slot = new Slot(map.Keys[index]);
        var held = map.Values[index].IsContainer ? HeldUnderSetter(inlet.Member!) : null;
        object? converted = binder.Child(inlet.Target, map.Values[index], slot, held);
        if (binder.ProblemCount == before)
            Store(inlet.Setter!, converted, slot);
    }

    /// <summary>
    /// Settings fill the default that is there. Other data replaces it, and keeps only a collection's comparer.
    /// </summary>
    private Held? HeldUnderSetter(Member member)
    {
        if (binder.ForSettings)
            return HeldBy(member);
        bool mayHaveComparer = member.Field is not null && IsCollection(member) && instance is not null;
        return mayHaveComparer && member.Field!.GetValue(instance) is { } model && Comparers.HasOne(model)
            ? new Held(model, model)
            : null;
    }

    private void BindReadOnly(Inlet inlet, OwnMap map, int index)
    {
        var (member, value, slot) = (inlet.Member!, map.Values[index], new Slot(map.Keys[index]));
        if (instance is null || !member.CanRead)
            return;
        bool isCopyAtHand =
            inlet.Restorer is not null
            && !binder.ForSettings
            && !IsCollection(member)
            && member.Type.IsInstanceOfType(value.Source);
        if (value.IsContainer && !isCopyAtHand && HeldBy(member) is { } held && TryFill(inlet, held, value, slot))
            return;

        // Null leaves a collection or a number that has no setter as it is.
        if (
            value.IsNull
            && (IsCollection(member) || (member.Type.IsValueType && Nullable.GetUnderlyingType(member.Type) is null))
        )
            return;
        if (binder.ForSettings)
            SetReadOnlySetting(inlet, value, slot);
        else if ((inlet.Restorer is not null || blueprint.Stateful.Contains(member)) && !Holds(inlet, value))
            Restore(inlet, value, slot);
    }

    private bool TryFill(Inlet inlet, Held held, Dyn value, Slot slot)
    {
        int before = binder.ProblemCount;
        object? filled = binder.Child(null, value, slot, held);
        if (binder.ProblemCount != before || (ReferenceEquals(filled, held.Value) && !inlet.Member!.Type.IsValueType))
            return true;
        if (filled is null)
            return false;
        if (inlet.Restorer is not null)
            Store(inlet.Restorer, filled, slot);
        else if (held.IsShared && Dyn.From(filled) != Dyn.From(held.Value))
            binder.Report(CannotSet(inlet, "has no setter, and holds an object that all instances share").At(slot));
        return inlet.Restorer is not null || held.IsShared;
    }

    /// <summary>
    /// Microsoft's binder sets no property without a public setter; only a collection is put in its place here.
    /// </summary>
    private readonly void SetReadOnlySetting(Inlet inlet, Dyn value, Slot slot)
    {
        if (inlet.Restorer is not null && IsCollection(inlet.Member!))
            Restore(inlet, value, slot);
        else if (binder.Strict && !Holds(inlet, value))
            binder.Report(CannotSet(inlet, "has no public setter").At(slot));
    }

    private readonly void Restore(Inlet inlet, Dyn value, Slot slot)
    {
        if (inlet.Restorer is null)
        {
            string why = inlet.Member!.Rules.IsMarked
                ? "has no setter that its serializer would use, such as one marked [JsonInclude]"
                : "has no setter";
            binder.Report(CannotSet(inlet, why).At(slot));
            return;
        }

        int before = binder.ProblemCount;
        object? converted = binder.Child(inlet.RestoredTarget, value, slot);
        if (binder.ProblemCount == before)
            Store(inlet.Restorer, converted, slot);
    }

    /// <summary>Whether a member has this value already, in any spelling.</summary>
    private readonly bool Holds(Inlet inlet, Dyn value)
    {
        try
        {
            var current = inlet.Member!.Read(instance!);
            return current == value
                || (!value.IsContainer && current == Dyn.From(inlet.Target.Convert(value, new Binder())));
        }
        catch (DynException)
        {
            return false;
        }
    }

    private Held? HeldBy(Member member)
    {
        try
        {
            if (instance is null || !member.CanRead || member.ReadObject(instance) is not { } value)
                return null;
            return new Held(value, member.Info.DeclaringType!.IsInstanceOfType(Twin) ? member.ReadObject(Twin!) : null);
        }
        catch (DynTypeException)
        {
            // A getter that throws until it has been set holds nothing.
            return null;
        }
    }

    private readonly void Store(Action<object, object?> setter, object? value, Slot slot)
    {
        try
        {
            if (instance is not null)
                setter(instance, value);
        }
        catch (Exception e)
        {
            binder.Report(blueprint.Threw("setter", e).At(slot));
        }
    }

    private void KeepUnmatched(Inlet extension, OwnMap map, KeyPlan plan)
    {
        var extra = new MapBuilder();
        foreach (int slot in plan.Unmatched)
        {
            // The entries may also stand together under the member's own name.
            if (map.Keys[slot] == extension.Key && map.Values[slot].Kind is DynKind.Map or DynKind.Null)
                extra.AddAbsent(map.Values[slot].AsMap());
            else if (!blueprint.IsReserved(map.Keys[slot]))
                extra[map.Keys[slot]] = map.Values[slot];
        }

        if (extra.Build() is not { Count: > 0 } entries)
            return;
        var holder = new OwnMap(new KeyTable([extension.Key]), [entries]);
        if (extension.Setter is null)
            BindReadOnly(extension, holder, 0);
        else
            Set(extension, holder, 0);
    }

    private readonly void ReportUnmatched(OwnMap map, KeyPlan plan)
    {
        foreach (string key in plan.Unmatched.Select(slot => map.Keys[slot]))
        {
            if (key == blueprint.DerivedTypes?.Key)
                continue;
            string suggestion = Spelling.Suggest(key, blueprint.Members.Select(inlet => inlet.Key));
            binder.Report(
                new DynPathException($"{Errors.TypeName(blueprint.Model.Type)} has no such member.{suggestion}").At(
                    new Slot(key)
                )
            );
        }
    }

    private readonly DynTypeException CannotSet(Inlet inlet, string why)
    {
        var type = blueprint.Model.Type;
        string remedy = binder.ForSettings ? "" : " " + Errors.HowToAddHandler(type);
        return new($"{inlet.Member!.Info.Name} in {Errors.TypeName(type)} {why}, so the value would be lost.{remedy}");
    }
}
