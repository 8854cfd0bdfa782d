using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.Serialization;
using Newtonsoft.Json;
using Stj = System.Text.Json;

namespace DynFunc.Tests;

/// <summary>
/// Emits a class for each combination of attributes and inheritance, with one member X, and holds DynFunc to the
/// serializer whose attributes it carries.
/// </summary>
public class AttributeTests
{
    private const MethodAttributes Accessor =
        MethodAttributes.SpecialName | MethodAttributes.HideBySig | MethodAttributes.Virtual;

    private static readonly ModuleBuilder s_module = AssemblyBuilder
        .DefineDynamicAssembly(new("Combinations"), AssemblyBuilderAccess.Run)
        .DefineDynamicModule("Combinations");
    private static int s_count;

    private enum Kind
    {
        Property,
        PrivateSetter,
        GetOnly,
        PrivateProperty,
        Field,
        PrivateField,
    }

    /// <summary>Where the member and its attribute stand.</summary>
    private enum Place
    {
        Derived,
        Base,
        Overridden,
        Interface,
    }

    [Test]
    public void Newtonsofts_attributes_hide_and_include_as_they_do_there()
    {
        Mark optIn = new(
            typeof(JsonObjectAttribute),
            nameof(JsonObjectAttribute.MemberSerialization),
            MemberSerialization.OptIn
        );
        Mark[] onTypes = [null, optIn, new(typeof(JsonObjectAttribute)), new(typeof(DataContractAttribute))];
        Mark[][] onMembers =
        [
            [],
            [new(typeof(JsonPropertyAttribute))],
            [new(typeof(JsonIgnoreAttribute))],
            [new(typeof(DataMemberAttribute))],
            [new(typeof(IgnoreDataMemberAttribute))],
            [new(typeof(NonSerializedAttribute))],
            [new(typeof(JsonRequiredAttribute))],
            [new(typeof(JsonPropertyAttribute)), new(typeof(JsonIgnoreAttribute))],
        ];
        var all =
            from onBase in onTypes
            from onDerived in onTypes
            from marks in onMembers
            from combination in Combinations(onBase, onDerived, marks)
            select combination;
        Compare(all, 1500, JsonConvert.SerializeObject, JsonConvert.DeserializeObject);
    }

    [Test]
    public void System_Text_Jsons_attributes_hide_and_include_as_they_do_there()
    {
        Mark include = new(typeof(Stj.Serialization.JsonIncludeAttribute));
        var ignores = Enum.GetValues<Stj.Serialization.JsonIgnoreCondition>()
            .Except([Stj.Serialization.JsonIgnoreCondition.WhenWritingNull])
            .Select(condition => new Mark(typeof(Stj.Serialization.JsonIgnoreAttribute), "Condition", condition));
        Mark[][] onMembers =
        [
            [include],
            .. ignores.Select(ignore => new[] { ignore }),
            .. ignores.Select(ignore => new[] { ignore, include }),
        ];
        var options = new Stj.JsonSerializerOptions { IncludeFields = true };
        Compare(
            onMembers.SelectMany(marks => Combinations(null, null, marks)),
            150,
            value => Stj.JsonSerializer.Serialize(value, value.GetType(), options),
            (json, type) => Stj.JsonSerializer.Deserialize(json, type, options)
        );
    }

    private static void Compare(
        IEnumerable<Combination> all,
        int least,
        Func<object, string> write,
        Func<string, Type, object> read
    )
    {
        var faults = new List<string>();
        int count = 0;
        foreach (var combination in all)
        {
            count++;
            var (type, field) = combination.Emit();
            object instance = Activator.CreateInstance(type);
            field.SetValue(instance, 5);
            bool theyShow = write(instance).Contains("\"X\"");
            bool weShow = Dyn.From(instance).ToJson().Contains("\"X\"") || Dyn.From(instance).Has("X");
            bool theySet = field.GetValue(read("{\"X\":7}", type)) is 7;
            var bind = typeof(Dyn).GetMethod(nameof(Dyn.As)).MakeGenericMethod(type);
            bool weSet = TryBind(bind) is { } bound && field.GetValue(bound) is 7;

            // Without an attribute of its own, a member that is shown is also put back.
            bool mayRestore = weShow && !combination.MarksMember;
            if ((weShow && !theyShow) || (weSet && !theySet && !mayRestore))
                faults.Add($"{combination}: too much (shows {weShow}, sets {weSet})");
            if (combination.IsPlainToFollow && ((theyShow && !weShow) || (theySet && !weSet)))
                faults.Add($"{combination}: too little (shows {weShow}, sets {weSet})");
        }

        faults.ShouldBeEmpty();
        count.ShouldBeGreaterThan(least);
    }

    private static object TryBind(MethodInfo bind)
    {
        try
        {
            return bind.Invoke(J("{'X':7}"), BindingFlags.DoNotWrapExceptions, null, [], null);
        }
        catch (DynTypeException e) when (e.Message.Contains("would be lost"))
        {
            return null;
        }
    }

    private static IEnumerable<Combination> Combinations(Mark onBase, Mark onDerived, Mark[] marks) =>
        from kind in Enum.GetValues<Kind>()
        from place in Enum.GetValues<Place>()
        let isField = kind is Kind.Field or Kind.PrivateField
        where place is Place.Derived or Place.Base || kind is Kind.Property or Kind.GetOnly
        where isField || !marks.Any(mark => mark.Type == typeof(NonSerializedAttribute))
        select new Combination(onBase, onDerived, marks, kind, place);

    private sealed record Mark(Type Type, string Property = null, object Value = null)
    {
        public CustomAttributeBuilder Build() =>
            new(
                Type.GetConstructor([]),
                [],
                Property is null ? [] : [Type.GetProperty(Property)],
                Property is null ? [] : [Value]
            );

        public override string ToString() => $"{Type.Name} {Value}";
    }

    private sealed record Combination(Mark OnBase, Mark OnDerived, Mark[] Marks, Kind Kind, Place Place)
    {
        public bool MarksMember => Marks.Any(mark => mark.Type != typeof(DataMemberAttribute));

        /// <summary>
        /// DynFunc also heeds an attribute on an interface or an overridden member, where a serializer may not.
        /// </summary>
        public bool IsPlainToFollow => Place is Place.Derived or Place.Base;

        public (Type Type, FieldInfo Field) Emit()
        {
            var parent = Define(OnBase, typeof(object));
            var child = Define(OnDerived, parent);
            var owner = Place == Place.Derived ? child : parent;
            bool isField = Kind is Kind.Field or Kind.PrivateField;
            var field = owner.DefineField(
                isField ? "X" : "<X>k__BackingField",
                typeof(int),
                Kind == Kind.Field ? FieldAttributes.Public : FieldAttributes.Private
            );
            if (isField)
                Array.ForEach(Marks, mark => field.SetCustomAttribute(mark.Build()));
            else
                DefineProperty(owner, field, Place == Place.Interface ? [] : Marks);
            if (Place == Place.Overridden)
                DefineOverride(child);
            if (Place == Place.Interface)
                parent.AddInterfaceImplementation(DefineInterface());

            // An ordinary member beside it, so that the type never counts as all private.
            child.DefineField("Other", typeof(int), FieldAttributes.Public);
            var (created, derived) = (parent.CreateType(), child.CreateType());
            return (
                derived,
                (Place == Place.Derived ? derived : created).GetField(
                    field.Name,
                    BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic
                )
            );
        }

        public override string ToString() =>
            $"base [{OnBase}], derived [{OnDerived}], {Kind} in {Place} [{string.Join(", ", Marks.AsEnumerable())}]";

        private static TypeBuilder Define(Mark mark, Type parent)
        {
            var type = s_module.DefineType($"T{Interlocked.Increment(ref s_count)}", TypeAttributes.Public, parent);
            if (mark is not null)
                type.SetCustomAttribute(mark.Build());
            return type;
        }

        private void DefineProperty(TypeBuilder owner, FieldInfo field, Mark[] marks)
        {
            var property = owner.DefineProperty("X", PropertyAttributes.None, typeof(int), null);
            Array.ForEach(marks, mark => property.SetCustomAttribute(mark.Build()));
            property.SetGetMethod(
                Method(owner, "get_X", Kind != Kind.PrivateProperty, typeof(int), [], code =>
                    code.Emit(OpCodes.Ldfld, field)
                )
            );
            if (Kind != Kind.GetOnly)
                property.SetSetMethod(
                    Method(owner, "set_X", Kind == Kind.Property, null, [typeof(int)], code =>
                        code.Emit(OpCodes.Stfld, field)
                    )
                );
        }

        private void DefineOverride(TypeBuilder child)
        {
            var property = child.DefineProperty("X", PropertyAttributes.None, typeof(int), null);
            var inherited = ((TypeBuilder)child.BaseType).CreateType().GetProperty("X");
            property.SetGetMethod(
                Method(child, "get_X", true, typeof(int), [], code => code.Emit(OpCodes.Call, inherited.GetMethod))
            );
            if (Kind != Kind.GetOnly)
                property.SetSetMethod(
                    Method(child, "set_X", true, null, [typeof(int)], code =>
                        code.Emit(OpCodes.Call, inherited.SetMethod)
                    )
                );
        }

        private Type DefineInterface()
        {
            var face = s_module.DefineType(
                $"I{Interlocked.Increment(ref s_count)}",
                TypeAttributes.Public | TypeAttributes.Interface | TypeAttributes.Abstract
            );
            var property = face.DefineProperty("X", PropertyAttributes.None, typeof(int), null);
            Array.ForEach(Marks, mark => property.SetCustomAttribute(mark.Build()));
            property.SetGetMethod(
                face.DefineMethod(
                    "get_X",
                    Accessor | MethodAttributes.Public | MethodAttributes.Abstract,
                    typeof(int),
                    []
                )
            );
            return face.CreateType();
        }

        private static MethodBuilder Method(
            TypeBuilder owner,
            string name,
            bool isPublic,
            Type result,
            Type[] parameters,
            Action<ILGenerator> body
        )
        {
            var method = owner.DefineMethod(
                name,
                isPublic ? Accessor | MethodAttributes.Public : MethodAttributes.SpecialName | MethodAttributes.Private,
                result,
                parameters
            );
            var code = method.GetILGenerator();
            code.Emit(OpCodes.Ldarg_0);
            if (parameters.Length > 0)
                code.Emit(OpCodes.Ldarg_1);
            body(code);
            code.Emit(OpCodes.Ret);
            return method;
        }
    }
}
