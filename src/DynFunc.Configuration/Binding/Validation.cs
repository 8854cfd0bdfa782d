using System.Collections;
using System.ComponentModel.DataAnnotations;

namespace DynFunc.Configuration;

/// <summary>Validates a bound object and those in it, and places each failure at the key that fed the member.</summary>
internal sealed class Validation
{
    private readonly List<DynException> _problems = [];
    private readonly HashSet<object> _seen = new(ReferenceEqualityComparer.Instance);

    public static List<DynException> ProblemsOf(object? bound, Dyn section)
    {
        var validation = new Validation();
        validation.Visit(bound, section, Location.Root);
        return validation._problems;
    }

    /// <summary>
    /// The validator looks only at properties, and a positional record's attributes land on its parameters.
    /// </summary>
    private static List<ValidationResult> Failures(object instance, Blueprint blueprint)
    {
        var results = new List<ValidationResult>();
        foreach (var inlet in blueprint.Parameters.Where(inlet => inlet.Member?.CanRead == true))
        {
            var context = new ValidationContext(instance) { MemberName = inlet.Member!.Info.Name };
            var attributes = inlet.Parameter!.GetCustomAttributes(inherit: true).OfType<ValidationAttribute>();
            Validator.TryValidateValue(inlet.Member.ReadObject(instance), context, results, attributes);
        }

        Validator.TryValidateObject(instance, new ValidationContext(instance), results, validateAllProperties: true);
        return results;
    }

    private void Visit(object? value, Dyn section, Location at)
    {
        if (value is null || Handlers.Current.For(value) is ValueHandler || !_seen.Add(value))
            return;
        Limits.CheckDepth(at.Depth);
        if (value is IDictionary dictionary)
            VisitEntries(dictionary, section, at);
        else if (
            value is IEnumerable items
            && value.GetType().GetInterfaces().Any(face => face.Name.Contains("Collection", StringComparison.Ordinal))
        )
            VisitItems(items, section, at);
        else if (
            Target.Of(value.GetType()).Shape is ObjectShape shape
            && shape.BlueprintFor(forSettings: true) is { } blueprint
        )
            VisitObject(value, blueprint, section.Kind == DynKind.Map ? section : Dyn.EmptyMap, at);
    }

    private void VisitEntries(IDictionary dictionary, Dyn section, Location at)
    {
        foreach (DictionaryEntry entry in dictionary)
        {
            string name = Dyn.From(entry.Key).ToString();
            PathReader.Lookup(
                section.Kind == DynKind.Map ? section : Dyn.EmptyMap,
                new KeyLookup(name),
                ignoreCase: true,
                out string key
            );
            Visit(entry.Value, section[key], at.Child(new Slot(key)));
        }
    }

    private void VisitItems(IEnumerable items, Dyn section, Location at)
    {
        // A list may have been written as a map of indexes.
        Slot[] slots =
            section.Kind == DynKind.Map
                ? [.. section.AsMap().Keys.OrderBy(Step.ParseIndex).Select(key => new Slot(key))]
                : [];
        foreach (var (index, item) in items.Cast<object?>().Index())
        {
            var slot = index < slots.Length ? slots[index] : new Slot(index);
            Visit(item, slot.In(section), at.Child(slot));
        }
    }

    private void VisitObject(object instance, Blueprint blueprint, Dyn section, Location at)
    {
        var map = section.AsMap();
        var plan = blueprint.PlanFor(map.Table);
        var keys = new Dictionary<string, string>();
        foreach (var (index, inlet) in blueprint.Members.Index())
            keys[inlet.Member!.Info.Name] = plan.Members[index] is >= 0 and var slot ? map.Keys[slot] : inlet.Key;

        foreach (var failure in Failures(instance, blueprint))
        {
            var place = failure.MemberNames.FirstOrDefault() is { } name
                ? at.Child(new Slot(keys.GetValueOrDefault(name, name)))
                : at;
            _problems.Add(new DynTypeException(failure.ErrorMessage ?? "It is not valid.").At(place));
        }

        // A getter that stores nothing may make a new object each time, and the framework's defaults are not settings.
        foreach (var inlet in blueprint.Members.Where(inlet => inlet.Member!.CanRead))
        {
            string key = keys[inlet.Member!.Info.Name];
            bool isOwnDefault = inlet.Member.Field is not null && !Types.IsFramework(instance.GetType());
            if (section[key].IsContainer || isOwnDefault)
                Visit(inlet.Member.ReadObject(instance), section[key], at.Child(new Slot(key)));
        }
    }
}
