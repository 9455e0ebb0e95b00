using Microsoft.IdentityModel.Protocols.OpenIdConnect;

namespace IndexPortal.Web.Access;

/// <summary>Why a sign-in through the OpenID Connect provider let nobody in.</summary>
internal enum ProviderRefusal
{
    /// <summary>For a reason that is none of the others, such as an attempt that was left open too long.</summary>
    Failed,

    /// <summary>The provider did not answer, or not as a provider.</summary>
    Unreachable,

    /// <summary>The provider does not know the portal by its id and secret.</summary>
    WrongClient,

    /// <summary>The provider turned the person down, or they cancelled.</summary>
    Denied,

    /// <summary>The provider vouched for someone whose subject no user has.</summary>
    Unknown,

    /// <summary>The provider vouched for a user who has no role.</summary>
    NoRole,

    /// <summary>The provider's address in the settings is not one to which a secret may be sent.</summary>
    UnsafeAddress,
}

/// <summary>Finds the <see cref="ProviderRefusal"/> behind an error, and words it for the sign-in page.</summary>
internal static class ProviderRefusals
{
    public static ProviderRefusal Of(Exception? error) =>
        error switch
        {
            null => ProviderRefusal.Failed,
            HttpRequestException or IOException or OperationCanceledException => ProviderRefusal.Unreachable,
            OpenIdConnectProtocolException when error.Data["error"] is string code => OfCode(code),
            _ => Of(error.InnerException),
        };

    /// <param name="provider">What the settings call the provider.</param>
    public static string Message(this ProviderRefusal refusal, string provider) =>
        refusal switch
        {
            ProviderRefusal.Unreachable => $"The portal gets no proper answer from {provider}. "
                + "Sign in with your password, or try again later. The portal's log has the cause.",
            ProviderRefusal.WrongClient => $"The portal's own id or secret was refused by {provider}. "
                + "Sign in with your password, and ask an administrator to check ClientId and ClientSecret.",
            ProviderRefusal.Denied => $"The sign-in was cancelled, or {provider} does not let you use this portal.",
            ProviderRefusal.Unknown => $"Your account at {provider} is not linked to a user here. "
                + "Ask an administrator to admit you on the page Users, and then sign in again.",
            ProviderRefusal.NoRole => "You are a user here, but have no role. Ask an administrator to give you one.",
            ProviderRefusal.UnsafeAddress => $"The address of {provider} does not start with https://. "
                + "Sign in with your password, and ask an administrator to mend the setting Authority.",
            _ => $"The sign-in with {provider} could not be completed. Try again, or sign in with your password. "
                + "The portal's log has the cause.",
        };

    /// <param name="code">One of OAuth's error codes.</param>
    private static ProviderRefusal OfCode(string code) =>
        code switch
        {
            "invalid_client" => ProviderRefusal.WrongClient,
            "access_denied" => ProviderRefusal.Denied,
            "server_error" or "temporarily_unavailable" => ProviderRefusal.Unreachable,
            _ => ProviderRefusal.Failed,
        };
}
