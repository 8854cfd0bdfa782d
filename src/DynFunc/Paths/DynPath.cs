using System.Diagnostics.CodeAnalysis;
using System.Text;

namespace DynFunc;

/// <summary>
/// A parsed path such as <c>db.hosts[0].port</c>. Immutable and thread-safe. A string converts to it implicitly.
/// </summary>
public sealed class DynPath : IEquatable<DynPath>
{
    private static readonly TextCache<DynPath> s_cache = new(2048, text => new DynPath(PathParser.Parse(text), false));

    private KeyLookup[]?[]? _readings;
    private string? _text;

    internal DynPath(Step[] steps, bool ignoreCase)
        : this(steps, ignoreCase, mayStartAtRoot: true) { }

    private DynPath(Step[] steps, bool ignoreCase, bool mayStartAtRoot)
    {
        if (mayStartAtRoot && steps is [{ IsRootSign: true }, _, ..])
            FromRoot = new DynPath(steps[1..], ignoreCase, mayStartAtRoot: false);
        Steps = steps;
        IgnoreCase = ignoreCase;
        HasOtherReadings = ignoreCase || FromRoot is not null;
        Hops = Array.ConvertAll(steps, step => new Hop(step.IsKey ? step.Key : null, step.Index ?? -1));
        for (int i = 0; i < steps.Length; i++)
        {
            HasWildcard |= steps[i].IsWildcard;
            HasOtherReadings |= i > 0 && steps[i].Kind == StepKind.Name && steps[i - 1].Kind == StepKind.Name;
        }
    }

    internal Step[] Steps { get; }

    /// <summary>What follows a leading <c>$.</c> or <c>$[</c>; null for any other path.</summary>
    internal DynPath? FromRoot { get; }

    /// <summary>One for each step, where the path has no wildcard.</summary>
    internal Hop[] Hops { get; }

    /// <summary>The keys before the first index or wildcard.</summary>
    internal string[] LeadingKeys => [.. Steps.TakeWhile(step => step.IsKey).Select(step => step.Key.Text)];

    /// <summary>The key, where the path is one key that has no other reading in a map.</summary>
    internal string? LoneKey => Steps is [{ IsKey: true } only] && !IgnoreCase ? only.Key.Text : null;

    internal bool IgnoreCase { get; }

    internal bool HasWildcard { get; }

    /// <summary>Whether it has <c>**</c>.</summary>
    internal bool Descends => HasWildcard && Array.IndexOf(Steps, Step.Descendants) >= 0;

    /// <summary>Whether a miss on the plain, nested reading leaves anything else to try.</summary>
    internal bool HasOtherReadings { get; }

    /// <summary>Parses through a bounded cache, so that a repeated path is parsed once.</summary>
    [return: NotNullIfNotNull(nameof(text))]
    public static implicit operator DynPath?(string? text) => text is null ? null : s_cache.Get(text);

    /// <summary>
    /// Parses a path. With <paramref name="ignoreCase"/>, a key of another case matches where no exact one does.
    /// </summary>
    public static DynPath Parse(string text, bool ignoreCase = false)
    {
        ArgumentNullException.ThrowIfNull(text);
        return new DynPath(PathParser.Parse(text), ignoreCase);
    }

    /// <summary>
    /// A path of literal segments: each string is one key, whatever it holds, and each integer an index.
    /// </summary>
    public static DynPath Of(params object[] segments)
    {
        ArgumentNullException.ThrowIfNull(segments);
        return Limited(Array.ConvertAll(segments, segment => segment switch
                {
                    string key => new Step(StepKind.Key, key),
                    int index => new Step(index),
                    _ => throw new ArgumentException("Each segment must be a string or an int.", nameof(segments)),
                }));
    }

    /// <summary>Parses an RFC 6901 JSON Pointer such as <c>/a/0</c>.</summary>
    public static DynPath FromPointer(string jsonPointer)
    {
        ArgumentNullException.ThrowIfNull(jsonPointer);
        if (jsonPointer.Length > Limits.SourceLength)
            throw Limits.SourceTooLong("path");
        return Limited(Array.ConvertAll(JsonPointer.Parse(jsonPointer), token => new Step(StepKind.Token, token)));
    }

    /// <summary>This path as an RFC 6901 JSON Pointer, which has no wildcards and no negative indexes.</summary>
    public string ToPointer() => JsonPointer.Print((FromRoot ?? this).Steps.Select(PointerSlot));

    /// <summary>Text that parses back to an equal path.</summary>
    public override string ToString() => _text ??= Print(Steps.Length);

    /// <summary>True if both print alike and treat case alike.</summary>
    public bool Equals(DynPath? other) => other?.IgnoreCase == IgnoreCase && other.ToString() == ToString();

    /// <summary>True if <paramref name="obj"/> is an equal path.</summary>
    public override bool Equals(object? obj) => Equals(obj as DynPath);

    /// <summary>A hash of the printed text.</summary>
    public override int GetHashCode() => ToString().GetHashCode();

    internal DynPath InAnyCase() => IgnoreCase ? this : new DynPath(Steps, ignoreCase: true);

    /// <summary>
    /// This path as it reads in a value: a leading <c>$</c> is the root, unless the value has such a key.
    /// </summary>
    internal DynPath For(Dyn root)
    {
        if (FromRoot is null)
            return this;
        foreach (var key in ReadingsAt(0))
        {
            if (PathReader.Lookup(root, key, IgnoreCase, out _).Exists)
                return this;
        }

        return FromRoot;
    }

    /// <summary>The first <paramref name="count"/> steps as text.</summary>
    internal string Print(int count)
    {
        var text = new StringBuilder();
        foreach (var step in Steps.AsSpan(0, count))
        {
            if (step.IsWildcard)
                text.Append(text.Length == 0 ? "" : ".").Append(step.Key.Text);
            else if (IsMisreadBare(step, isFirst: text.Length == 0))
                text.Append("[\"").Append(step.Key.Text).Append("\"]");
            else
                PathText.Append(text, step.IsKey ? new Slot(step.Key.Text) : new Slot(step.Index!.Value));
        }

        return text.ToString();
    }

    /// <summary>The keys that may start at a step: its own, then it joined with one, two, … following names.</summary>
    internal KeyLookup[] ReadingsAt(int step) => (_readings ??= new KeyLookup[Steps.Length][])[step] ??= Join(step);

    /// <summary>Whether a literal key would be taken for an index or for the root without its quotes.</summary>
    private static bool IsMisreadBare(Step step, bool isFirst) =>
        (step.Kind == StepKind.Key && Step.ParseIndex(step.Key.Text) is not null)
        || (isFirst && step is { IsRootSign: false, Key.Text: "$" });

    private static DynPath Limited(Step[] steps) =>
        steps.Length <= Limits.SourceDepth ? new DynPath(steps, false) : throw Limits.SourceTooDeep("path");

    private Slot PointerSlot(Step step) =>
        step.Slot
        ?? throw new DynPathException(
            $"{this} has a wildcard or a negative index, which a JSON Pointer cannot express.",
            ToString()
        );

    private KeyLookup[] Join(int first)
    {
        var keys = new List<KeyLookup> { Steps[first].Key };
        for (
            int next = first + 1;
            Steps[first].Kind == StepKind.Name && next < Steps.Length && Steps[next].Kind == StepKind.Name;
            next++
        )
            keys.Add(new KeyLookup($"{keys[^1].Text}.{Steps[next].Key.Text}"));
        return [.. keys];
    }
}
