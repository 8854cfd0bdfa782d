// A .NET 10 file-based app. After `dotnet pack`, run it with: dotnet run samples/FileApp/app.cs
#:package DynFunc@0.2.0
using DynFunc;

var config = Dyn.Parse("""{ "db": { "host": "localhost", "port": 5432 }, "fee": 4.10 }""")
    .Extend(new { db = new { port = 5433 } });
Console.WriteLine(config);
Console.WriteLine(config.Get<Server>("db"));
#pragma warning disable IL2026, IL3050 // `dynamic` works under dotnet run; only native publishing loses it.
Console.WriteLine(config.AsDynamic().db.host);

var servers = Dyn.From(new[] { new Server("a", 80), new Server("b", 8080) });
Console.WriteLine(servers.Filter("Port > @0", 100).Map("new(Host, Port + 1 as Next)"));
Console.WriteLine(servers.Query("$[?match(@.Host, 'a')].Port").ToJsonNode()!.ToJsonString());

record Server(string Host, int Port);
