using System.CommandLine;
using DynFunc.Configuration;

namespace DynFunc.Cli;

internal sealed class ConfigVerb : LayeringVerb
{
    private readonly Option<string> _env;
    private readonly Option<bool> _interpolate;
    private readonly Option<bool> _explain;

    public ConfigVerb()
        : base(
            "config",
            "Build a layered configuration, with keys in any case. Example: dynfunc config appsettings.json .env --env APP_ --explain",
            "JSON files, and files named .env, *.env or .env.*; a later one wins."
        )
    {
        _env = Setting(
            "--env",
            "PREFIX",
            "Then apply the environment variables that start with PREFIX: APP_DB__PORT sets Db.Port."
        );
        _interpolate = Flag("--interpolate", "Resolve ${Other.Path}, ${env:NAME} and ${Path:-default}.");
        _explain = Flag("--explain", "Print where each value came from and what it overrode, with secrets masked.");
    }

    protected override int Run()
    {
        var layers = new ConfigLayers(Merging(ignoreCase: true));
        foreach (string file in Files)
        {
            if (file is "-" or "")
                layers.Add("standard input", Load(file));
            else if (
                !file.EndsWith(".json", StringComparison.OrdinalIgnoreCase)
                && $"{Path.GetFileName(file)}.".Contains(".env.", StringComparison.OrdinalIgnoreCase)
            )
                layers.AddDotEnv(file, readOptions: ReadOptions);
            else
                layers.AddFile(file, readOptions: ReadOptions);
        }

        if (Parsed.GetValue(_env) is { } prefix)
            layers.AddEnvironment(prefix);
        var config = (Parsed.GetValue(_interpolate) ? layers.Interpolate() : layers).Build();
        if (!Parsed.GetValue(_explain))
            return Print(config.Value);
        Streams.WriteLine(config.Explain().ToString());
        return Program.Success;
    }
}
