namespace DynFunc;

public readonly partial struct Dyn
{
    /// <summary>The distinct items of this list, then those that only the other has.</summary>
    public Dyn Union(object? other) => Sets.Union(this, From(other));

    /// <summary>The distinct items of this list that the other has too.</summary>
    public Dyn Intersect(object? other) => Sets.Intersect(this, From(other));

    /// <summary>The distinct items of this list that the other lacks.</summary>
    public Dyn Except(object? other) => Sets.Except(this, From(other));
}
