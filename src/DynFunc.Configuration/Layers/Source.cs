namespace DynFunc.Configuration;

/// <summary>Where a value was written. <see cref="Verbatim"/> text is not interpolated.</summary>
internal sealed record Source(string Layer, string? File = null, long? Line = null, bool Verbatim = false)
{
    /// <summary>Whether it is an environment variable or an argument, which is how secrets usually arrive.</summary>
    public bool IsFromProcess { get; init; }

    /// <summary>For a line of a .env file, its position in <see cref="ConfigDraft.Variables"/>.</summary>
    public int? VariableIndex { get; init; }

    /// <summary>For a line of a .env file, the places in its text of each backslash that escapes a dollar.</summary>
    public IReadOnlyList<int> Escapes { get; init; } = [];

    /// <summary>Whether it is a YAML file, in which a placeholder may name a variable without <c>env:</c>.</summary>
    public bool IsYaml { get; init; }

    /// <summary>Whether it is a variable or an argument, whose text has no kind of its own.</summary>
    public bool IsOverride => IsFromProcess || VariableIndex is not null;

    /// <summary>For an override with placeholders, the value whose kind it takes once they are resolved.</summary>
    public Dyn Overridden { get; init; }

    public override string ToString() =>
        Line is null ? Layer
        : Layer == File ? $"{File}:{Line}"
        : $"{Layer} in {File}:{Line}";
}
