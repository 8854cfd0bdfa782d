// Converts a file of JSON, JSON Lines, YAML, TOML, CSV or XML to the format that another's extension names.
// dotnet script convert.csx -- ../data/orders.jsonl orders.csv
#r "nuget: DynFunc.Formats, 0.2.0"
using DynFunc;
using DynFunc.Formats;

var (source, target) = (Args[0], Args[1]);
var data = DynFile.Load(source);
DynFile.Save(target, data);
WriteLine($"Wrote a {data.Kind.ToString().ToLowerInvariant()} of {data.Count} to {Path.GetFileName(target)}");
