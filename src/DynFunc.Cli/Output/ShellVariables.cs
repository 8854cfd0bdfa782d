using System.Text;

namespace DynFunc.Cli;

/// <summary>Lines such as <c>Db__Port='5432'</c>, which a POSIX shell reads back as text.</summary>
internal sealed class ShellVariables
{
    private readonly Dictionary<string, DynPath> _paths = [];
    private readonly StringBuilder _lines = new();

    public static string Of(Dyn value)
    {
        if (value.Kind != DynKind.Map)
            throw new UsageException("--to env needs a map, whose keys name the variables.");
        var variables = new ShellVariables();
        variables.AddChildren(value, []);
        return variables._lines.ToString();
    }

    public static string Quote(string text) => $"'{text.Replace("'", @"'\''")}'";

    private static string NameOf(object[] steps)
    {
        string name = string.Concat(string.Join("__", steps).Select(c => char.IsAsciiLetterOrDigit(c) ? c : '_'));
        return name is "" or [>= '0' and <= '9', ..] ? $"_{name}" : name;
    }

    private void AddChildren(Dyn container, object[] steps)
    {
        if (container.Kind == DynKind.Map)
        {
            foreach (var (key, child) in container.Entries)
                Add(child, [.. steps, key]);
            return;
        }

        foreach (var (index, item) in container.Items.Index())
            Add(item, [.. steps, index]);
    }

    private void Add(Dyn value, object[] steps)
    {
        if (value.Kind is DynKind.Map or DynKind.List && value.Count > 0)
        {
            AddChildren(value, steps);
            return;
        }

        var (name, path, text) = (NameOf(steps), DynPath.Of(steps), value.IsNull ? "" : value.ToString());
        if (!_paths.TryAdd(name, path))
            throw new UsageException($"Both {_paths[name]} and {path} would be the variable {name}.");
        if (text.Contains('\0'))
            throw new UsageException($"At {path}: A variable cannot hold the character U+0000.");
        _lines.Append(name).Append('=').Append(Quote(text)).Append('\n');
    }
}
