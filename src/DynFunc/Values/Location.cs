using System.Text;

namespace DynFunc;

/// <summary>One concrete step: a key of a map, or (with a null key) an index of a list.</summary>
internal readonly record struct Slot(string? Key, int Index)
{
    public Slot(string key)
        : this(key, 0) { }

    public Slot(int index)
        : this(null, index) { }

    public Dyn In(Dyn parent) => Key is null ? parent[Index] : parent[Key];
}

/// <summary>A concrete place in a tree, linked to its parent so that siblings share their prefix.</summary>
internal sealed class Location : IEquatable<Location>
{
    public static readonly Location Root = new(null, default);

    private int _hash;

    private Location(Location? parent, Slot slot)
    {
        Parent = parent;
        Slot = slot;
        Depth = parent is null ? 0 : parent.Depth + 1;
    }

    public Location? Parent { get; }

    public Slot Slot { get; }

    public int Depth { get; }

    public Location Child(Slot slot) => new(this, slot);

    public Slot[] ToSlots()
    {
        var slots = new Slot[Depth];
        for (var at = this; at.Parent is not null; at = at.Parent)
            slots[at.Depth - 1] = at.Slot;
        return slots;
    }

    public bool Equals(Location? other) =>
        ReferenceEquals(this, other) || (other?.Depth == Depth && Slot == other.Slot && Parent!.Equals(other.Parent));

    public override bool Equals(object? obj) => Equals(obj as Location);

    public override int GetHashCode() => _hash != 0 ? _hash : _hash = HashCode.Combine(Parent, Slot) | 1;

    public override string ToString()
    {
        var text = new StringBuilder();
        foreach (var slot in ToSlots())
            PathText.Append(text, slot);
        return text.ToString();
    }
}
