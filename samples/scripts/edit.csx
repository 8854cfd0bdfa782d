// Changes one setting in a file and keeps its comments and layout.
// dotnet script edit.csx -- ../config/appsettings.json Db.Port 5433
#r "nuget: DynFunc, 0.2.0"
using DynFunc;

var (file, path, value) = (Args[0], Args[1], Dyn.Parse(Args[2]));
var text = JsonText.Load(file);
text.Set(path, value).Save(file);
WriteLine($"{path}: {text.Value.Get(path)} -> {value}");
