using System.Runtime.CompilerServices;

namespace DynFunc;

// A Dyn as a condition. An implicit conversion to bool would capture calls such as Console.WriteLine(value), so there
// are operators and overloads instead. The overloads yield to those whose test gives a bool.
public readonly partial struct Dyn
{
    /// <summary>
    /// Lets a boolean stand in an <c>if</c>. Null and Missing are not true; any other kind is an error.
    /// </summary>
    public static bool operator true(Dyn value) => Rules.IsTrue(value);

    /// <summary>Whether a condition is false, null or Missing; any other kind is an error.</summary>
    public static bool operator false(Dyn value) => !value;

    /// <summary>Whether a condition is false, null or Missing; any other kind is an error.</summary>
    public static bool operator !(Dyn value) => !Rules.IsTrue(value);

    /// <summary>Whether both conditions are true. It also serves <c>&amp;&amp;</c>.</summary>
    public static Dyn operator &(Dyn left, Dyn right) => Rules.IsTrue(left) & Rules.IsTrue(right);

    /// <summary>Whether either condition is true. It also serves <c>||</c>.</summary>
    public static Dyn operator |(Dyn left, Dyn right) => Rules.IsTrue(left) | Rules.IsTrue(right);

    /// <summary>The items for which a value, such as <c>c["active"]</c>, is true.</summary>
    [OverloadResolutionPriority(-1)]
    public Dyn Filter(Func<Dyn, Dyn> predicate) => Filter(Conditions.Test<int>(predicate));

    /// <summary>The items for which a value is not true.</summary>
    [OverloadResolutionPriority(-1)]
    public Dyn Reject(Func<Dyn, Dyn> predicate) => Reject(Conditions.Test<int>(predicate));

    /// <summary>A list of two lists: the items for which a value is true, and the others.</summary>
    [OverloadResolutionPriority(-1)]
    public Dyn Partition(Func<Dyn, Dyn> predicate) => Partition(Conditions.Test<int>(predicate));

    /// <summary>The first item for which a value is true, or Missing.</summary>
    [OverloadResolutionPriority(-1)]
    public Dyn Find(Func<Dyn, Dyn> predicate) => Find(Conditions.Test<int>(predicate));

    /// <summary>The index of the first item for which a value is true, or -1.</summary>
    [OverloadResolutionPriority(-1)]
    public int FindIndex(Func<Dyn, Dyn> predicate) => FindIndex(Conditions.Test<int>(predicate));

    /// <summary>Whether a value is true for every item.</summary>
    [OverloadResolutionPriority(-1)]
    public bool Every(Func<Dyn, Dyn> predicate) => Every(Conditions.Test<int>(predicate));

    /// <summary>Whether a value is true for an item.</summary>
    [OverloadResolutionPriority(-1)]
    public bool Any(Func<Dyn, Dyn> predicate) => Any(Conditions.Test<int>(predicate));

    /// <summary>The entries for which a value is true.</summary>
    [OverloadResolutionPriority(-1)]
    public Dyn PickBy(Func<Dyn, Dyn> predicate) => PickBy(Conditions.Test<string>(predicate));

    /// <summary>The entries for which a value is not true.</summary>
    [OverloadResolutionPriority(-1)]
    public Dyn OmitBy(Func<Dyn, Dyn> predicate) => OmitBy(Conditions.Test<string>(predicate));
}
