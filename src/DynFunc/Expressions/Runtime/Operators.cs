namespace DynFunc;

/// <summary>
/// What <c>+</c> and <c>-</c> do in expressions besides arithmetic: join lists, and reckon with dates.
/// </summary>
internal static class Operators
{
    public static Dyn Add(Dyn a, Dyn b, in Frame frame)
    {
        if (a.Kind == DynKind.Number && b.Kind == DynKind.Number)
            return Arithmetic.Apply('+', a, b);
        if (a.Kind == DynKind.List && b.Kind == DynKind.List)
        {
            frame.Run.Budget.Reserve((long)a.Count + b.Count, frame);
            return frame.Run.Budget.Built(Combining.Concat([a, b]), frame);
        }

        // Between plain texts it joins them, so a duration must be a real one.
        if (b.Original is TimeSpan later && Dates.TryShift(a, later) is { Exists: true } shifted)
            return shifted;

        // A short expression can double a text again and again.
        var result = Arithmetic.Apply('+', a, b);
        if (result.Form == Form.Text)
            TextFunctions.CheckLength(result.Text.Length);
        return frame.Run.Budget.Built(result, frame);
    }

    public static Dyn Subtract(Dyn a, Dyn b)
    {
        if (a.Kind != DynKind.String || b.Kind != DynKind.String)
            return Arithmetic.Apply('-', a, b);
        if (Dates.Read(a) is { } end && Dates.Read(b) is { } start)
            return Dyn.From(end - start);
        return
            Dates.ReadDuration(b) is { } earlier
            && earlier != TimeSpan.MinValue
            && Dates.TryShift(a, -earlier) is { Exists: true } shifted
            ? shifted
            : Arithmetic.Apply('-', a, b);
    }
}
