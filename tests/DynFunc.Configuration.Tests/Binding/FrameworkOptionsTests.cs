using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Cors.Infrastructure;
using Microsoft.AspNetCore.HostFiltering;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.HttpLogging;
using Microsoft.AspNetCore.HttpsPolicy;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.ResponseCompression;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.SignalR;
using Microsoft.Extensions.Caching.Memory;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging.Console;

namespace DynFunc.Configuration.Tests;

public class FrameworkOptionsTests
{
    [TestCase(typeof(SessionOptions), "{'Cookie':{'Name':'s'},'IdleTimeout':'00:05'}")]
    [TestCase(
        typeof(CookieAuthenticationOptions),
        "{'cookie':{'SameSite':'strict'},'LoginPath':'/in','ExpireTimeSpan':'1.00:00:00','SlidingExpiration':'false'}"
    )]
    [TestCase(typeof(AntiforgeryOptions), "{'Cookie':{'SecurePolicy':'Always','MaxAge':''},'HeaderName':'X-T'}")]
    [TestCase(
        typeof(IdentityOptions),
        "{'Password':{'RequiredLength':12},'Lockout':{'DefaultLockoutTimeSpan':'00:15'},'Tokens':{'AuthenticatorIssuer':'me'}}"
    )]
    [TestCase(
        typeof(KestrelServerOptions),
        "{'AddServerHeader':false,'Limits':{'MaxRequestBodySize':'','Http2':{'MaxFrameSize':'0x8000'}}}"
    )]
    [TestCase(
        typeof(ForwardedHeadersOptions),
        "{'ForwardedHeaders':'XForwardedFor, XForwardedProto','ForwardLimit':null,'AllowedHosts':{'0':'a','1':'b'}}"
    )]
    [TestCase(typeof(CookiePolicyOptions), "{'MinimumSameSitePolicy':1,'ConsentCookie':{'Path':'/p'}}")]
    [TestCase(
        typeof(CorsPolicy),
        "{'Origins':['https://a.test'],'PreflightMaxAge':'00:10:00','SupportsCredentials':true}"
    )]
    [TestCase(typeof(HostFilteringOptions), "{'AllowedHosts':['a'],'AllowEmptyHosts':'False'}")]
    [TestCase(typeof(FormOptions), "{'MultipartBodyLengthLimit':'268435456','BufferBody':true}")]
    [TestCase(typeof(HttpLoggingOptions), "{'LoggingFields':'All','RequestBodyLogLimit':1}")]
    [TestCase(typeof(HttpsRedirectionOptions), "{'HttpsPort':'','RedirectStatusCode':308}")]
    [TestCase(typeof(ResponseCompressionOptions), "{'MimeTypes':['text/css'],'EnableForHttps':true}")]
    [TestCase(typeof(RouteOptions), "{'LowercaseUrls':true}")]
    [TestCase(
        typeof(HubOptions),
        "{'KeepAliveInterval':'00:00:05','EnableDetailedErrors':'true','SupportedProtocols':['json']}"
    )]
    [TestCase(typeof(WebSocketOptions), "{'AllowedOrigins':['o'],'KeepAliveInterval':'0:2'}")]
    [TestCase(typeof(MemoryCacheOptions), "{'SizeLimit':1024,'CompactionPercentage':0.25}")]
    [TestCase(typeof(HostOptions), "{'ShutdownTimeout':'00:00:09','BackgroundServiceExceptionBehavior':'Ignore'}")]
    [TestCase(typeof(JsonConsoleFormatterOptions), "{'JsonWriterOptions':{'Indented':true},'TimestampFormat':'O'}")]
    public void Bind_equals_Microsofts_binder(Type type, string json)
    {
        BinderOracle.ShouldAgree(type, Q(json));
        BinderOracle
            .Leaves(BinderOracle.Ours(type, Q(json)))
            .ShouldNotBe(BinderOracle.Leaves(Activator.CreateInstance(type)));
    }
}
