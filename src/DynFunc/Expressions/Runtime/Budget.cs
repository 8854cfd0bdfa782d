namespace DynFunc;

/// <summary>
/// Bounds one evaluation: its steps, and the size of what it builds. Both limits rise with the size of its input, which
/// is measured only once a limit is reached, so that honest work on a large document is never stopped.
/// </summary>
internal sealed class Budget(Dyn[] arguments)
{
    private const int StepsPerInputValue = 200;
    private const int BuiltPerInputValue = 8;
    private const int CharactersPerValue = 16;

    /// <summary>A smaller value is weighed again sooner than looked up.</summary>
    private const int LightestKept = 64;
    private const int MostKept = 1 << 16;

    private Dictionary<object, long>? _weights;
    private long _steps;
    private long _inputWeight = -1;

    /// <summary>Starts the count for the next row.</summary>
    public void Restart()
    {
        (_steps, _inputWeight) = (0, -1);

        // What was weighed for one row must not stay alive through a stream of them.
        if (_weights is not null)
            _weights = null;
    }

    public void Spend(long steps, in Frame frame)
    {
        _steps += steps;
        if (
            _steps > Limits.ExpressionSteps
            && _steps > Limits.ExpressionSteps + (StepsPerInputValue * InputWeight(frame))
        )
            throw Limits.ExpressionTooSlow();
    }

    /// <summary>Counts one pass over a value's own items or characters.</summary>
    public void SpendOn(Dyn value, in Frame frame)
    {
        long size = value.Form switch
        {
            Form.Text => value.Text.Length / CharactersPerValue,
            Form.List or Form.Map or Form.ListView => value.Count,
            _ => 0,
        };
        Spend(1 + (size / 4), frame);
    }

    /// <summary>Counts a walk of all that is in a value.</summary>
    public void SpendDeeply(Dyn value, in Frame frame) => Spend(Weigh(value, 0), frame);

    /// <summary>
    /// Fails if a value that was just built is too large. Parts that it holds many times count each time.
    /// </summary>
    public Dyn Built(Dyn value, in Frame frame)
    {
        if (value.Form == Form.Text)
            Spend(value.Text.Length / (CharactersPerValue / 2), frame);
        else if (value.IsContainer)
            Reserve(Weigh(value, 0), frame);
        return value;
    }

    /// <summary>Fails if so many values may not be built.</summary>
    public void Reserve(long values, in Frame frame)
    {
        if (values > Limits.BuiltValues && values > Limits.BuiltValues + (BuiltPerInputValue * InputWeight(frame)))
            throw Limits.BuiltTooMuch();
    }

    /// <summary>
    /// How many values it stands for. A view is the user's own data, and counts only as far as is cheap to tell.
    /// </summary>
    public long Weigh(Dyn value, int depth = 0) =>
        value.Form switch
        {
            Form.Text => 1 + (value.Text.Length / CharactersPerValue),
            Form.List => WeighAll(value.AsList(), depth),
            Form.Map => WeighAll(value.AsMap().Values, depth),
            Form.ListView or Form.MapView when value.Source is Overlay overlay => Weigh(overlay.Flat, depth),
            Form.ListView when value.Adapter is IndexedAdapter => 1 + value.Count,
            _ => 1,
        };

    private long WeighAll(Dyn[] children, int depth)
    {
        if (_weights is not null && _weights.TryGetValue(children, out long known))
            return known;
        Limits.CheckDepth(depth);
        long weight = 1;
        foreach (var child in children)
            weight += Weigh(child, depth + 1);
        _steps += children.Length / 4;
        if (weight < LightestKept)
            return weight;

        // An entry keeps its value alive, so there may not be too many.
        if (_weights is null || _weights.Count == MostKept)
            _weights = new(ReferenceEqualityComparer.Instance);
        return _weights[children] = weight;
    }

    private long InputWeight(in Frame frame)
    {
        if (_inputWeight < 0)
            _inputWeight = arguments.Append(frame.Root).Sum(WeighInput);
        return _inputWeight;
    }

    private long WeighInput(Dyn input)
    {
        try
        {
            return Weigh(input.Snapshot());
        }
        catch (DynException)
        {
            // Data that cannot be read whole may still be read in part.
            return Weigh(input);
        }
    }
}
