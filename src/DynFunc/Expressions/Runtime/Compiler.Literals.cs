using System.Text;

namespace DynFunc;

// Lists, maps and interpolated text.
internal sealed partial class Compiler
{
    private static string KeyOf(Dyn key) =>
        key.IsNullOrMissing || key.IsContainer
            ? throw Errors.WrongKind("a string or a number as a key", key)
            : Scalars.ToKey(key);

    private Evaluator FixedMap(NewNode node)
    {
        var (names, fields) = (node.Names, Values(node.Operands));
        return (ref frame) =>
        {
            var values = Evaluate(fields, ref frame);
            var map = Dyn.OfMap(OwnMap.Compact(names, values));
            foreach (var value in values)
            {
                if (value.IsContainer)
                    return frame.Run.Budget.Built(map, frame);
            }

            return map;
        };
    }

    private Evaluator Map(MapNode node)
    {
        var entries = Array.ConvertAll(node.Operands, entry =>
            (Key: entry is EntryNode ? Value(entry.Operands[0]) : null, Value: Value(entry.Operands[^1]))
        );
        return (ref frame) =>
        {
            MapBuilder? map = null;
            foreach (var (key, value) in entries)
            {
                if (key is not null)
                    (map ??= new())[KeyOf(key(ref frame))] = value(ref frame);
                else if (map is null)
                    map = new(value(ref frame).AsMap());
                else
                    Spread(value(ref frame).AsMap(), map);
            }

            return frame.Run.Budget.Built(map!.Build(), frame);
        };

        static void Spread(OwnMap source, MapBuilder map)
        {
            for (int i = 0; i < source.Count; i++)
                map[source.Keys[i]] = source.Values[i];
        }
    }

    private Evaluator List(ListNode node)
    {
        var parts = Array.ConvertAll(node.Operands, part =>
            (Spreads: part is SpreadNode, Value: Value(part is SpreadNode ? part.Operands[0] : part))
        );
        return (ref frame) =>
        {
            var items = new List<Dyn>(parts.Length);
            foreach (var (spreads, value) in parts)
            {
                if (spreads)
                    items.AddRange(value(ref frame).AsList());
                else
                    items.Add(value(ref frame).OrNull());
                frame.Run.Budget.Reserve(items.Count, frame);
            }

            return frame.Run.Budget.Built(Dyn.OfList([.. items]), frame);
        };
    }

    private Evaluator Interpolation(InterpolationNode node)
    {
        var values = Values(node.Operands);
        return (ref frame) =>
        {
            var text = new StringBuilder();
            for (int i = 0; i < values.Length; i++)
            {
                var (before, width, format) = node.Holes[i];
                string shown = TextFunctions.Formatted(values[i](ref frame), format);
                text.Append(before).Append(width < 0 ? shown.PadRight(-width) : shown.PadLeft(width));
                TextFunctions.CheckLength(text.Length);
            }

            return frame.Run.Budget.Built(text.Append(node.End).ToString(), frame);
        };
    }
}
