// Reads a file that another program may still be writing, and tries again while it does not parse.
// dotnet script retry.csx -- ../data/customers.json
#r "nuget: DynFunc, 0.2.0"
using DynFunc;

var names = await Callable
    .RunAsync(token => Dyn.LoadAsync(Args[0], null, token))
    .Timeout(TimeSpan.FromSeconds(30))
    .OnFail(error => WriteLine($"Not ready: {error.Message}"))
    .Retry(attempts: 3, delay: TimeSpan.FromMilliseconds(100), backoff: 2)
    .Then(customers => customers.Pluck("name"))
    .Recover(_ => Dyn.List())
    .Cleanup(() => WriteLine("Done"));

WriteLine(names);
