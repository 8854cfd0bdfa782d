namespace DynFunc;

/// <summary>Trees whose strings stand for values.</summary>
internal static class Templates
{
    /// <summary>A Missing result leaves its key out, and an error names the place in the template.</summary>
    public static Dyn Fill(Dyn template, Func<string, Dyn> evaluate)
    {
        return template.ReplaceLeaves(Location.Root, FillLeaf);

        Dyn FillLeaf(Dyn leaf, Location at)
        {
            try
            {
                return leaf.Kind == DynKind.String ? evaluate(leaf.Text) : leaf;
            }
            catch (DynException e) when (e.Under(at.ToString()))
            {
                throw;
            }
        }
    }
}
