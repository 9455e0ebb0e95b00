using System.Net;
using System.Text.RegularExpressions;

namespace IndexPortal.App.Tests.Staff;

/// <summary>Signing in without a browser.</summary>
public static partial class Session
{
    public static HttpClient Open(Portal portal, bool followsRedirects = false) =>
        new(new SocketsHttpHandler { AllowAutoRedirect = followsRedirects, CookieContainer = new CookieContainer() })
        {
            BaseAddress = new Uri(portal.Url),
        };

    public static async Task<HttpResponseMessage> SignInAsync(
        this HttpClient client,
        string user,
        string password,
        string query = ""
    )
    {
        var token = Token().Match(await client.GetStringAsync("/ops/sign-in")).Groups[1].Value;
        using var form = new FormUrlEncodedContent(
            new Dictionary<string, string>
            {
                ["_handler"] = "sign-in",
                ["__RequestVerificationToken"] = token,
                ["Name"] = user,
                ["Password"] = password,
            }
        );
        return await client.PostAsync("/ops/sign-in" + query, form);
    }

    [GeneratedRegex("name=\"__RequestVerificationToken\" value=\"([^\"]+)\"")]
    private static partial Regex Token();
}
