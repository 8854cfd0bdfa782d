// Serves a setting through IOptionsMonitor, and follows changes to settings.json without a restart. At /orders it
// answers queries from a database.
//
//   dotnet run --project samples/WebApp
//   curl -G localhost:5000/orders --data-urlencode 'filter=status == @0 and total > 100' -d arg=paid \
//     -d sort=total+desc -d fields=id,customer.name -d skip=0 -d take=3
using DynFunc.Configuration;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Options;

var builder = WebApplication.CreateBuilder(args);
var layers = new ConfigLayers()
    .AddFile(Path.Combine(builder.Environment.ContentRootPath, "settings.json"))
    .AddEnvironment("APP_")
    .Interpolate();
builder.Configuration.AddDyn(layers, watch: true);
builder.Services.Configure<ShopOptions>(builder.Configuration.GetSection("Shop"));

using var database = Shop.Seed();
builder.Services.AddDbContext<Shop>(options => options.UseSqlite(Shop.Source));

var app = builder.Build();
app.MapGet("/", (IOptionsMonitor<ShopOptions> options) => options.CurrentValue.Greeting);
app.MapGet("/orders", Orders.List);
app.Run();

internal sealed class ShopOptions
{
    public string Greeting { get; set; } = "";
}
