using System.Reflection;
using System.Reflection.Emit;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Configuration;

namespace DynFunc.Configuration.Tests;

/// <summary>Emits seeded option classes with defaults, and layers of settings for them, and binds both ways.</summary>
public class GeneratedOptionsTests
{
    private static readonly ModuleBuilder s_module = AssemblyBuilder
        .DefineDynamicAssembly(new("Options"), AssemblyBuilderAccess.Run)
        .DefineDynamicModule("Options");

    /// <summary>Each type with the JSON that people write for it.</summary>
    private static readonly (Type Type, string[] Values)[] s_scalars =
    [
        (typeof(int), ["1", "'-2'", "'0x1F'", "' 3 '"]),
        (typeof(int?), ["1", "''", "null"]),
        (typeof(long), ["9007199254740993"]),
        (typeof(double), ["1.5", "'1e3'"]),
        (typeof(decimal?), ["4.10", "''"]),
        (typeof(bool), ["true", "'False'"]),
        (typeof(bool?), ["''", "'TRUE'", "null"]),
        (typeof(string), ["'a'", "''", "7", "1.10", "null"]),
        (typeof(TimeSpan), ["'00:05'", "'1.02:03:04'", "'0'"]),
        (typeof(TimeSpan?), ["''", "'0:0:1'"]),
        (typeof(DayOfWeek), ["'friday'", "3", "'9'"]),
        (typeof(Uri), ["'https://a.test/b'", "'/c'"]),
        (typeof(Guid), ["'0f8fad5b-d9cb-469f-a165-70867728950e'"]),
        (typeof(DateTime), ["'2024-03-05'", "'03/04/2024 10:00'"]),
        (typeof(Version), ["'1.2'"]),
        (typeof(char), ["'c'"]),
        (typeof(byte[]), ["'AQI='"]),
    ];

    private static int s_count;

    [Test]
    public void Bind_equals_Microsofts_binder([Range(0, 9)] int seed)
    {
        var random = new Random(seed);
        for (int round = 0; round < 30; round++)
        {
            var options = NewClass(random, depth: 0);
            BinderOracle.ShouldAgree(
                options.Type,
                [.. Enumerable.Range(0, 1 + random.Next(3)).Select(layer => options.Write(layer == 0).ToJsonString())]
            );
        }
    }

    private static Setting NewSetting(Random random, int depth)
    {
        var item = depth < 2 && random.Next(3) == 0 ? NewClass(random, depth + 1) : NewScalar(random);
        return random.Next(5) switch
        {
            0 => NewList(random, item),
            1 => NewDictionary(random, item),
            _ => item,
        };
    }

    private static Setting NewScalar(Random random)
    {
        var (type, values) = s_scalars[random.Next(s_scalars.Length)];
        return new(type, _ => JsonNode.Parse(Q(values[random.Next(values.Length)])));
    }

    /// <summary>
    /// A list is written by the first layer only, since a later one replaces it here and is merged there.
    /// </summary>
    private static Setting NewList(Random random, Setting item)
    {
        Type[] kinds =
        [
            item.Type.MakeArrayType(),
            typeof(List<>).MakeGenericType(item.Type),
            typeof(IReadOnlyList<>).MakeGenericType(item.Type),
        ];
        var type = kinds[random.Next(kinds.Length)];
        JsonNode Write(bool isFirst)
        {
            JsonNode[] items = [.. Enumerable.Range(0, 2).Select(_ => item.Write(isFirst))];
            return random.Next(2) == 0 ? new JsonArray(items) : new JsonObject { ["5"] = items[0], ["0"] = items[1] };
        }

        return new(type, Write, OnlyInFirst: true, Initial: type == kinds[1] ? type : null);
    }

    private static Setting NewDictionary(Random random, Setting item)
    {
        var type = typeof(Dictionary<,>).MakeGenericType(typeof(string), item.Type);
        return new(type, isFirst => new JsonObject { [$"k{random.Next(3)}"] = item.Write(isFirst) }, Initial: type);
    }

    private static Setting NewClass(Random random, int depth)
    {
        var builder = s_module.DefineType($"Options{Interlocked.Increment(ref s_count)}", TypeAttributes.Public);
        var constructor = builder
            .DefineConstructor(MethodAttributes.Public, CallingConventions.Standard, [])
            .GetILGenerator();
        constructor.Emit(OpCodes.Ldarg_0);
        constructor.Emit(OpCodes.Call, typeof(object).GetConstructor([]));
        var members = new List<(string Key, Setting Setting)>();
        for (int i = 0; i < 5; i++)
        {
            var setting = i == 0 ? new Setting(typeof(int), _ => random.Next(100)) : NewSetting(random, depth);
            members.Add((DefineProperty(builder, constructor, $"Member{i}", setting, random), setting));
        }

        constructor.Emit(OpCodes.Ret);
        var type = builder.CreateType();
        JsonNode Write(bool isFirst)
        {
            var written = members.Where(
                (member, i) => i == 0 || (random.Next(3) > 0 && (isFirst || !member.Setting.OnlyInFirst))
            );
            return new JsonObject(
                written.Select(member =>
                    KeyValuePair.Create(
                        random.Next(2) == 0 ? member.Key : member.Key.ToUpperInvariant(),
                        member.Setting.Write(isFirst)
                    )
                )
            );
        }

        return new(type, Write, Initial: type);
    }

    /// <summary>
    /// Defines a property, at random with a default, without a setter or with an attribute, and gives its key.
    /// </summary>
    private static string DefineProperty(
        TypeBuilder owner,
        ILGenerator constructor,
        string name,
        Setting setting,
        Random random
    )
    {
        const MethodAttributes Accessor = MethodAttributes.Public | MethodAttributes.SpecialName;
        var field = owner.DefineField($"<{name}>k__BackingField", setting.Type, FieldAttributes.Private);
        var property = owner.DefineProperty(name, PropertyAttributes.None, setting.Type, null);
        var getter = owner.DefineMethod($"get_{name}", Accessor, setting.Type, []);
        Emit(getter.GetILGenerator(), field, OpCodes.Ldfld);
        property.SetGetMethod(getter);

        bool hasDefault = setting.Initial is not null && random.Next(3) > 0;
        if (hasDefault)
        {
            constructor.Emit(OpCodes.Ldarg_0);
            constructor.Emit(
                OpCodes.Call,
                typeof(GeneratedOptionsTests).GetMethod(nameof(NewDefault)).MakeGenericMethod(setting.Initial)
            );
            constructor.Emit(OpCodes.Stfld, field);
        }

        if (!hasDefault || random.Next(2) == 0)
        {
            var setter = owner.DefineMethod($"set_{name}", Accessor, null, [setting.Type]);
            Emit(setter.GetILGenerator(), field, OpCodes.Stfld);
            property.SetSetMethod(setter);
        }

        Type[] attributes =
        [
            typeof(ConfigurationKeyNameAttribute),
            typeof(System.Text.Json.Serialization.JsonPropertyNameAttribute),
            typeof(Newtonsoft.Json.JsonIgnoreAttribute),
            null,
            null,
        ];
        var attribute = attributes[random.Next(attributes.Length)];
        if (attribute?.GetConstructors()[0] is { } marked)
            property.SetCustomAttribute(new(marked, marked.GetParameters().Length == 0 ? [] : [$"other-{name}"]));
        return attribute == typeof(ConfigurationKeyNameAttribute) ? $"other-{name}" : name;
    }

    /// <summary>A default that differs from what its type's constructor gives, so that losing it shows.</summary>
    public static T NewDefault<T>()
    {
        if (typeof(T).IsAssignableTo(typeof(System.Collections.IDictionary)))
        {
            var dictionary = (System.Collections.IDictionary)
                Activator.CreateInstance(typeof(T), StringComparer.OrdinalIgnoreCase);
            var item = typeof(T).GenericTypeArguments[1];
            dictionary["K0"] =
                item.IsValueType || item.Assembly.IsDynamic && !item.IsArray ? Activator.CreateInstance(item) : null;
            return (T)dictionary;
        }

        var made = Activator.CreateInstance<T>();
        if (made is System.Collections.IList)
            return made;
        foreach (
            var text in typeof(T)
                .GetProperties()
                .Where(property => property.PropertyType == typeof(string) && property.CanWrite)
        )
            text.SetValue(made, "default");
        return made;
    }

    private static void Emit(ILGenerator code, FieldInfo field, OpCode access)
    {
        code.Emit(OpCodes.Ldarg_0);
        if (access == OpCodes.Stfld)
            code.Emit(OpCodes.Ldarg_1);
        code.Emit(access, field);
        code.Emit(OpCodes.Ret);
    }

    /// <summary>A member's type, how a layer writes it, and the type of the default that it may start with.</summary>
    private sealed record Setting(Type Type, Func<bool, JsonNode> Write, bool OnlyInFirst = false, Type Initial = null);
}
