namespace DynFunc;

/// <summary>Removes what some paths reach. It never looks inside what goes, so it can cut a cycle.</summary>
internal sealed class Removal
{
    private readonly DynPath[] _anywhere;
    private readonly HashSet<Location> _found = [];

    private Removal(DynPath[] paths) =>
        _anywhere = Array.FindAll(paths, path => path.Steps is [{ Kind: StepKind.Descendants }, { IsKey: true }]);

    public static Dyn Apply(Dyn value, DynPath[] paths)
    {
        paths = Array.ConvertAll(paths, path => path.For(value));
        if (!Array.Exists(paths, path => path.Descends))
            return value.Without(paths.SelectMany(path => PathWalker.Existing(value, path)));

        // A path may cut a cycle for the others. Those that cannot meet one go first, and those known in advance last.
        var removal = new Removal(paths);
        var inOrder = paths.OrderBy(path => path.Descends).ThenBy(removal._anywhere.Contains);
        return value.Without(inOrder.SelectMany(path => PathWalker.Removable(value, path, removal)));
    }

    public void Note(Location at) => _found.Add(at);

    /// <summary>Whether a place goes: it was found, or a path such as <c>**.key</c> will find it.</summary>
    public bool Takes(Location at) =>
        _found.Contains(at) || Array.Exists(_anywhere, path => path.Steps[1].Key.Text == at.Slot.Key);
}
