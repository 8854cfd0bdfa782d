// Serves a setting through IOptionsMonitor, and follows changes to settings.json without a restart.
//
//   dotnet run --project samples/WebApp
using DynFunc.Configuration;
using Microsoft.Extensions.Options;

var builder = WebApplication.CreateBuilder(args);
var layers = new ConfigLayers()
    .AddFile(Path.Combine(builder.Environment.ContentRootPath, "settings.json"))
    .AddEnvironment("APP_")
    .Interpolate();
builder.Configuration.AddDyn(layers, watch: true);
builder.Services.Configure<ShopOptions>(builder.Configuration.GetSection("Shop"));

var app = builder.Build();
app.MapGet("/", (IOptionsMonitor<ShopOptions> options) => options.CurrentValue.Greeting);
app.Run();

internal sealed class ShopOptions
{
    public string Greeting { get; set; } = "";
}
