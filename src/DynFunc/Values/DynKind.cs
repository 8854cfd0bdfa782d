namespace DynFunc;

/// <summary>What a value is. Values of different kinds sort in this order.</summary>
public enum DynKind
{
    /// <summary>No value: an absent key, or an index out of range.</summary>
    Missing,

    /// <summary>An explicit null.</summary>
    Null,

    /// <summary>True or false.</summary>
    Boolean,

    /// <summary>A number of any size and precision.</summary>
    Number,

    /// <summary>Text.</summary>
    String,

    /// <summary>Values in order.</summary>
    List,

    /// <summary>Values by text key, in insertion order.</summary>
    Map,
}
