// dotnet script explain.csx -- ../config/appsettings.json ../config/local.env
#r "nuget: DynFunc.Configuration, 0.2.0"
using DynFunc.Configuration;

var config = new ConfigLayers().AddFile(Args[0]).AddDotEnv(Args[1]).Interpolate().Build();
WriteLine(config.Explain("Db.Port"));
WriteLine(config.Value["URL"]);
