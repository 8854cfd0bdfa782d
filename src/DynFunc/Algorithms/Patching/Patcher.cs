namespace DynFunc;

/// <summary>RFC 6902.</summary>
internal sealed class Patcher(Dyn document)
{
    /// <summary>What a copied value is counted as, besides its text: about what it takes once it is exported.</summary>
    private const int BytesPerValue = 128;

    private Draft _root = new(document);
    private long _copied;

    public Dyn Apply(Dyn patch)
    {
        var operations =
            patch.Kind == DynKind.List ? patch.AsList() : throw Errors.WrongKind("a list of patch operations", patch);
        int i = 0;
        try
        {
            for (; i < operations.Length; i++)
                Perform(operations[i]);
        }
        catch (DynException e) when (e.Within($"Patch operation [{i}]"))
        {
            throw;
        }

        return _root.Freeze();
    }

    private static string Text(Dyn operation, string member) =>
        operation[member] is { Kind: DynKind.String } text
            ? text.Text
            : throw Errors.WrongKind($"a string as \"{member}\"", operation[member]);

    private static Draft Value(Dyn operation) =>
        operation["value"] is { Exists: true } value ? new Draft(value) : throw Errors.Mismatch("a \"value\"", "none");

    private static DynPathException Failure(string cause, ReadOnlySpan<string> tokens)
    {
        var slots = Array.ConvertAll(tokens.ToArray(), token => new Slot(token));
        string pointer = slots.Length == 0 ? "the whole document" : JsonPointer.Print(slots);
        return new(
            cause.Replace("{}", pointer),
            slots.Take(Limits.Depth).Aggregate(Location.Root, (parent, slot) => parent.Child(slot)).ToString()
        );
    }

    private void Perform(Dyn operation)
    {
        if (operation.Kind != DynKind.Map)
            throw Errors.WrongKind("a map", operation);
        string op = Text(operation, "op");
        string[] path = JsonPointer.Parse(Text(operation, "path"));
        string[] from = op is "move" or "copy" ? JsonPointer.Parse(Text(operation, "from")) : [];
        switch (op)
        {
            case "add":
                Put(path, Value(operation), replace: false);
                break;
            case "replace":
                Find(path);
                Put(path, Value(operation), replace: true);
                break;
            case "remove":
                Remove(path);
                break;
            case "move" when path.AsSpan().StartsWith(from):
                _ = path.Length == from.Length ? Find(from) : throw Failure("Cannot move {} into itself.", from);
                break;
            case "move":
                Put(path, Remove(from), replace: false);
                break;
            case "copy":
                Put(path, new Draft(Weighed(Find(from).Freeze(), path.Length)), replace: false);
                break;
            case "test":
                if (Value(operation).Freeze() != Find(path).Freeze())
                    throw Failure("The test fails: {} has another value.", path);
                break;
            default:
                throw Errors.Mismatch("add, remove, replace, move, copy or test as \"op\"", "another string");
        }
    }

    private Draft Find(ReadOnlySpan<string> path)
    {
        var node = _root;
        for (int i = 0; i < path.Length; i++)
        {
            node = node.Kind switch
            {
                DynKind.Map => node.Entries.GetValueOrDefault(path[i]),
                DynKind.List when Step.ParseIndex(path[i]) is { } index && index < node.Items.Count => node.Items[
                    index
                ],
                _ => null,
            } ?? throw Failure("There is no value at {}.", path[..(i + 1)]);
        }

        return node;
    }

    private void Put(ReadOnlySpan<string> path, Draft value, bool replace)
    {
        if (path.IsEmpty)
        {
            _root = value;
            return;
        }

        var parent = Find(path[..^1]);
        if (parent.Kind == DynKind.Map)
            parent.Entries[path[^1]] = value;
        else if (parent.Kind != DynKind.List)
            throw Failure($"Cannot add {{}}: its parent is {Errors.Describe(parent.Kind)}.", path);
        else if (
            (path[^1] == "-" ? parent.Items.Count : Step.ParseIndex(path[^1])) is not { } index
            || index > parent.Items.Count
        )
            throw Failure(
                $"Cannot add {{}}: the list has {Errors.Items(parent.Items.Count)}, so the index must be 0 to {parent.Items.Count} or -.",
                path
            );
        else if (replace)
            parent.Items[index] = value;
        else
            parent.Items.Insert(index, value);
    }

    private Draft Remove(ReadOnlySpan<string> path)
    {
        var removed = Find(path);
        if (path.IsEmpty)
            _root = new Draft(Dyn.Null);
        else if (Find(path[..^1]) is var parent && parent.Kind == DynKind.Map)
            parent.Entries[path[^1]] = null;
        else
            parent.Items.RemoveAt(Step.ParseIndex(path[^1])!.Value);
        return removed;
    }

    /// <summary>
    /// A copy shares its source, so doubling a document costs nothing here and everything when it is written. It is
    /// counted as if made.
    /// </summary>
    private Dyn Weighed(Dyn value, int depth)
    {
        _copied += BytesPerValue + (value.Kind == DynKind.String ? value.Text.Length : 0);
        if (_copied > Limits.DocumentBytes)
            throw new DynLimitException("The copy operations add more than 1 GiB to the document.");
        if (value.IsContainer)
        {
            Limits.CheckDepth(depth);
            foreach (var child in new Children(value).Values)
                Weighed(child, depth + 1);
        }

        return value;
    }
}
