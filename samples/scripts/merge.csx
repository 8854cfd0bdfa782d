// dotnet script merge.csx -- ../config/appsettings.json ../config/appsettings.Production.json
#r "nuget: DynFunc, 0.2.0"
using DynFunc;

var config = Dyn.Missing;
foreach (var file in Args)
    config = config.Extend(Dyn.Load(file));

WriteLine($"{config.Get("Db.Host")}:{config.Get("Db.Port", 5432)}");
config.Pick("Fee", "Logging.LogLevel.Microsoft.AspNetCore").Dump();
