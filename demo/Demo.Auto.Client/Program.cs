using Demo.Pages;
using Microsoft.AspNetCore.Components.WebAssembly.Hosting;

var builder = WebAssemblyHostBuilder.CreateDefault(args);
builder.Services.AddDemo();
builder.Services.AddRenderScope();
await builder.Build().RunAsync();
