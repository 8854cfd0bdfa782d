using System.Collections;
using System.Reflection;
using System.Text;
using Microsoft.Extensions.Configuration;

namespace DynFunc.Configuration.Tests;

/// <summary>
/// Binds the same files with Microsoft's providers and binder and with ours, and compares by reflection.
/// </summary>
internal static class BinderOracle
{
    public static object Theirs(Type type, params string[] layers)
    {
        var builder = new ConfigurationBuilder();
        foreach (string json in layers)
            builder.AddJsonStream(new MemoryStream(Encoding.UTF8.GetBytes(json)));
        return builder.Build().Get(type) ?? Activator.CreateInstance(type);
    }

    public static object Ours(Type type, params string[] layers)
    {
        var config = layers.Aggregate(new ConfigLayers(), (all, json) => all.Add("layer", Dyn.Parse(json))).Build();
        var bind = typeof(LayeredConfig).GetMethod(nameof(LayeredConfig.Bind), 1, [typeof(DynPath), typeof(bool)]);
        return bind.MakeGenericMethod(type).Invoke(config, BindingFlags.DoNotWrapExceptions, null, [null, false], null);
    }

    public static void ShouldAgree(Type type, params string[] layers) =>
        Leaves(Ours(type, layers))
            .ShouldBe(Leaves(Theirs(type, layers)), $"{type.Name} from {string.Join(" then ", layers)}");

    /// <summary>A line for each public value in an object, with the comparer of each dictionary.</summary>
    public static string[] Leaves(object value) => [.. Leaves(value, "", 0)];

    private static IEnumerable<string> Leaves(object value, string path, int depth) =>
        value switch
        {
            null => [$"{path} is null"],
            Delegate or MemberInfo or TimeProvider => [$"{path} is set"],
            _ when value is string or IFormattable or bool or System.Globalization.CultureInfo || depth > 5 =>
            [
                FormattableString.Invariant($"{path} = {value}"),
            ],
            IDictionary map => map
                .Keys.Cast<object>()
                .OrderBy(key => key.ToString(), StringComparer.Ordinal)
                .SelectMany(key => Leaves(map[key], $"{path}[{key}]", depth + 1))
                .Append($"{path} compares by {map.GetType().GetProperty("Comparer")?.GetValue(map)?.GetType().Name}"),
            IEnumerable items => items
                .Cast<object>()
                .SelectMany((item, i) => Leaves(item, $"{path}[{i}]", depth + 1))
                .Append($"{path} is a list"),
            _ => value
                .GetType()
                .GetProperties(BindingFlags.Public | BindingFlags.Instance)
                .Where(property => property.CanRead && property.GetIndexParameters().Length == 0)
                .SelectMany(property => Leaves(Read(property, value), $"{path}.{property.Name}", depth + 1)),
        };

    private static object Read(PropertyInfo property, object owner)
    {
        try
        {
            return property.GetValue(owner);
        }
        catch (TargetInvocationException e)
        {
            return e.InnerException.GetType().Name;
        }
    }
}
