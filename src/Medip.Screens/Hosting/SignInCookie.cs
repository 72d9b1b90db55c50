using System.Collections.Concurrent;
using System.Xml.Linq;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.DataProtection.Repositories;
using Microsoft.AspNetCore.DataProtection.XmlEncryption;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Medip.Screens;

/// <summary>
/// The cookie that holds a user's key. What encrypts it is never written down, so a restart signs everyone out.
/// </summary>
internal static class SignInCookie
{
    /// <param name="port">Part of the cookies' names, since a browser shares cookies among all the ports of a host.</param>
    public static IServiceCollection AddSignIn(this IServiceCollection services, int port)
    {
        var signIns = new SignIns(TimeProvider.System);
        services.AddSingleton(signIns).AddAntiforgery(forms => Protect(forms.Cookie, $"medip-form-{port}"));
        services.AddAuthentication(CookieAuthenticationDefaults.AuthenticationScheme).AddCookie(options =>
        {
            Protect(options.Cookie, $"medip-key-{port}");
            options.ExpireTimeSpan = SignIns.Lifetime;
            options.SlidingExpiration = false;
            options.Events.OnValidatePrincipal = async check =>
            {
                if (!signIns.Holds(check.Principal!))
                {
                    check.RejectPrincipal();
                    await check.HttpContext.SignOutAsync();
                }
            };
        });
        return services.Configure<KeyManagementOptions>(keys =>
            (keys.XmlRepository, keys.XmlEncryptor) = (new InMemory(), new NullXmlEncryptor()));
    }

    private static void Protect(CookieBuilder cookie, string name) =>
        (cookie.Name, cookie.HttpOnly, cookie.SameSite, cookie.SecurePolicy) =
            (name, true, SameSiteMode.Strict, CookieSecurePolicy.SameAsRequest);

    private sealed class InMemory : IXmlRepository
    {
        private readonly ConcurrentQueue<XElement> elements = new();

        public IReadOnlyCollection<XElement> GetAllElements() => [.. elements];

        public void StoreElement(XElement element, string friendlyName) => elements.Enqueue(element);
    }
}
