using Renci.SshNet;

namespace IndexPortal.Operations.Feeds;

/// <summary>The key and the password with which to sign in. A server may ask for either, or for both.</summary>
internal sealed class SftpCredentials(PrivateKeyFile? key, string? password)
{
    public static SftpCredentials Of(SftpSettings settings)
    {
        if (settings.PrivateKeyFile is not { } path)
        {
            return new SftpCredentials(key: null, settings.Password ?? "");
        }

        var bytes = File.ReadAllBytes(path);
        var key = Unlock(bytes, passphrase: null) ?? Unlock(bytes, settings.Passphrase);
        if (key is not null)
        {
            return new SftpCredentials(key, settings.Password);
        }

        // A Password that unlocks the key is its passphrase, and must not be sent to the server.
        key = settings.Passphrase is null ? Unlock(bytes, settings.Password) : null;
        return new SftpCredentials(key ?? throw Locked(path), password: null);
    }

    /// <summary>The ways to sign in, in the order in which they are tried. They serve for one connection.</summary>
    public AuthenticationMethod[] Methods(string user)
    {
        var methods = new List<AuthenticationMethod>();
        if (key is not null)
        {
            methods.Add(new PrivateKeyAuthenticationMethod(user, key));
        }

        if (password is not null)
        {
            methods.Add(new PasswordAuthenticationMethod(user, password));
            methods.Add(AnsweringPrompts(user, password));
        }

        return [.. methods];
    }

    /// <summary>The key in a file's bytes; null if they hold none that this passphrase unlocks.</summary>
    private static PrivateKeyFile? Unlock(byte[] bytes, string? passphrase)
    {
        try
        {
            using var content = new MemoryStream(bytes);
            return new PrivateKeyFile(content, passphrase);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // Each format of key fails with an exception of another type, some of them from other libraries.
            return null;
        }
    }

    private static FeedException Locked(string path) =>
        new(
            $"{path} is not a private key, or its passphrase is missing or wrong. Check PrivateKeyFile and Passphrase."
        );

    /// <summary>
    /// Keyboard-interactive sign-in. The first prompt for a secret gets the password, and any other gets nothing.
    /// </summary>
    private static KeyboardInteractiveAuthenticationMethod AnsweringPrompts(string user, string password)
    {
        var method = new KeyboardInteractiveAuthenticationMethod(user);
        var isGiven = false;
        method.AuthenticationPrompt += (_, asked) =>
        {
            foreach (var prompt in asked.Prompts)
            {
                var namesPassword = prompt.Request.Contains("password", StringComparison.OrdinalIgnoreCase);
                var getsPassword = !isGiven && (namesPassword || !prompt.IsEchoed);
                prompt.Response = getsPassword ? password : "";
                isGiven |= getsPassword;
            }
        };
        return method;
    }
}
