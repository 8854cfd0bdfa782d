using System.Globalization;
using Microsoft.Extensions.Configuration;

namespace DynFunc.Configuration;

internal sealed class LayersSource(ConfigLayers layers, bool watch, Action<Exception>? onError) : IConfigurationSource
{
    public IConfigurationProvider Build(IConfigurationBuilder builder) => new Provider(layers, watch, onError);

    /// <summary>Flattens a configuration to the keys and texts that Microsoft's JSON provider gives.</summary>
    private sealed class Provider(ConfigLayers layers, bool watch, Action<Exception>? onError)
        : ConfigurationProvider,
            IDisposable
    {
        private ConfigWatcher? _watcher;

        public override void Load()
        {
            var replaced = _watcher;
            _watcher = watch ? layers.Watch(Reload, onError) : null;
            replaced?.Dispose();
            Data = Flatten(_watcher?.Current ?? layers.Build());
        }

        public void Dispose() => _watcher?.Dispose();

        private static Dictionary<string, string?> Flatten(LayeredConfig config)
        {
            var leaves = new List<(string Key, Dyn Value, int Order)>();
            Visit(config.Value, Location.Root, "");

            // Keys that kept their colons can meet here, as "a:b": {"c": 1} and "a:b:c" do, and the later must win.
            var data = new Dictionary<string, string?>(StringComparer.OrdinalIgnoreCase);
            foreach (var (key, value, _) in leaves.OrderBy(leaf => leaf.Order))
                data[key] = value.Kind switch
                {
                    DynKind.Null or DynKind.Map => null,
                    DynKind.List => "",
                    DynKind.Boolean => value.IsTrue.ToString(),
                    _ => Scalars.ToText(value),
                };
            return data;

            void Visit(Dyn node, Location at, string key)
            {
                var children = node.ChildrenAt(at);
                if (children.Count == 0 && at.Depth > 0)
                    leaves.Add((key, node, config.History.Nearest(at)?.Order ?? 0));
                var indexes = node.Kind == DynKind.List ? config.History.IndexesOf(at, children.Count) : [];
                for (int i = 0; i < children.Count; i++)
                {
                    string name = children.Table?.Keys[i] ?? indexes[i].ToString(CultureInfo.InvariantCulture);
                    Visit(
                        children.Values[i],
                        at.Child(children.SlotAt(i)),
                        at.Depth == 0 ? name : ConfigurationPath.Combine(key, name)
                    );
                }
            }
        }

        private void Reload(LayeredConfig config)
        {
            Data = Flatten(config);
            OnReload();
        }
    }
}
