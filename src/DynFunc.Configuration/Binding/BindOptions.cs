namespace DynFunc.Configuration;

/// <summary>
/// What <see cref="LayeredConfig.Bind{T}(string, BindOptions)"/> checks, besides that each value converts.
/// </summary>
public sealed class BindOptions
{
    /// <summary>Makes an absent section, and a key that sets no member, a problem.</summary>
    public bool Strict { get; init; }

    /// <summary>
    /// Runs the DataAnnotations attributes and IValidatableObject checks of the result and the objects in it.
    /// </summary>
    public bool Validate { get; init; }
}
