using System.CommandLine;
using DynFunc.Configuration;

namespace DynFunc.Cli;

internal sealed class ConfigVerb : LayeringVerb
{
    private readonly Option<string> _env;
    private readonly Option<bool> _interpolate;
    private readonly Option<string[]> _onlyPaths;
    private readonly Option<string[]> _exceptPaths;
    private readonly Option<string[]> _onlyLayers;
    private readonly Option<string[]> _exceptLayers;
    private readonly Option<bool> _keepUnknown;
    private readonly Option<bool> _masked;
    private readonly Option<bool> _explain;
    private readonly Option<bool> _origins;
    private readonly Option<string> _section;

    public ConfigVerb()
        : base(
            "config",
            "Build a layered configuration, with keys in any case."
                + " Example: dynfunc config appsettings.json .env --env APP_ --explain"
                + " Example: dynfunc config base.yaml local.json --except-path NLog --masked",
            "Files of any format, and files named .env, *.env or .env.*; a later one wins."
        )
    {
        _env = Setting(
            "--env",
            "PREFIX",
            "Then apply the environment variables that start with PREFIX: APP_DB__PORT sets Db.Port."
        );
        _interpolate = Flag("--interpolate", "Resolve ${Other.Path}, ${env:NAME} and ${Path:-default}.");
        _onlyPaths = Settings("--only-path", "PATH", "Interpolate, only under these paths.");
        _exceptPaths = Settings("--except-path", "PATH", "Interpolate, but not under these paths.");
        _onlyLayers = Settings("--only-layer", "NAME", "Interpolate, only in these layers: files, - or environment.");
        _exceptLayers = Settings("--except-layer", "NAME", "Interpolate, but not in these layers.");
        _keepUnknown = Flag("--keep-unknown", "Interpolate, and leave a placeholder that names nothing as it is.");
        _masked = Flag("--masked", "Print *** for each secret.");
        _explain = Flag("--explain", "Print where each value came from and what it overrode, with secrets masked.");
        _origins = Flag("--origins", "As --explain, with no values at all.");
        _section = Setting("--section", "PATH", "Limit --explain or --origins to a path.");
    }

    protected override int Run()
    {
        bool explains = Parsed.GetValue(_explain) || Parsed.GetValue(_origins);
        string? section = Parsed.GetValue(_section);
        if (section is not null && !explains)
            throw new UsageException("--section goes with --explain or --origins. For a value, pipe to dynfunc get.");

        var config = Layers().Build();
        if (!explains)
            return Print(Parsed.GetValue(_masked) ? config.Masked() : config.Value);
        DynPath path = section ?? "";
        var explanation = Parsed.GetValue(_origins) ? config.ExplainOrigins(path) : config.Explain(path);
        if (Output.Format is not null)
            return Print(Dyn.From(explanation.Entries.Select(RowOf).ToList()));
        Streams.WriteLine(explanation.ToString());
        return Program.Success;
    }

    private static bool IsDotEnv(string file) =>
        FileFormats.NameFor(file) is null
        && $"{Path.GetFileName(file)}.".Contains(".env.", StringComparison.OrdinalIgnoreCase);

    private static string LayerName(string file) => file == "-" ? "standard input" : file;

    private static Dyn RowOf(ConfigEntry entry)
    {
        string[] overrides = [.. entry.Overridden.Select(origin => origin.ToString())];
        var row = Dyn.From(
            new
            {
                path = entry.Path,
                origin = entry.Origin.ToString(),
                overrides,
            }
        );
        return entry.Value.Exists ? row.Set("value", entry.Value) : row;
    }

    private ConfigLayers Layers()
    {
        var layers = new ConfigLayers(Merging(ignoreCase: true));
        foreach (string file in Files)
        {
            var input = Inputs.Find(file);
            if (input.IsStandardInput || FileFormats.IsPacked(file))
                layers.Add(LayerName(file), input.Load());
            else if (IsDotEnv(file))
                layers.AddDotEnv(file, readOptions: ReadOptions);
            else
                layers.AddFile(file, readOptions: input.Options());
        }

        if (Parsed.GetValue(_env) is { } prefix)
            layers.AddEnvironment(prefix);
        return Interpolation() is { } options ? layers.Interpolate(options) : layers;
    }

    private InterpolationOptions? Interpolation()
    {
        string[] Given(Option<string[]> option) => Parsed.GetValue(option) ?? [];

        Option<string[]>[] limits = [_onlyPaths, _exceptPaths, _onlyLayers, _exceptLayers];
        if (!Parsed.GetValue(_interpolate) && !Parsed.GetValue(_keepUnknown) && !limits.SelectMany(Given).Any())
            return null;
        return new()
        {
            OnlyPaths = [.. Given(_onlyPaths).Select(path => DynPath.Parse(path))],
            ExceptPaths = [.. Given(_exceptPaths).Select(path => DynPath.Parse(path))],
            OnlyLayers = [.. Given(_onlyLayers).Select(LayerName)],
            ExceptLayers = [.. Given(_exceptLayers).Select(LayerName)],
            KeepUnknown = Parsed.GetValue(_keepUnknown),
        };
    }
}
