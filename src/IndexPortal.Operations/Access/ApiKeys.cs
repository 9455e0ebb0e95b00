using System.Security.Claims;
using System.Security.Cryptography;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Access;

/// <summary>A key as it is listed, without its secret.</summary>
public sealed record ApiKeyRow(int Id, string User, string Name, DateTime CreatedAt, DateTime? RevokedAt);

/// <summary>
/// Keys for the staff API. Everyone makes their own, so that nobody holds a key that acts as someone else.
/// </summary>
public sealed class ApiKeys(Store store, Gate gate, Clock clock)
{
    private const string SecretPrefix = "ipk_";
    private const int SecretHexDigits = 64;
    private const int MostNameCharacters = 100;

    /// <summary>The user's own keys, newest first. An administrator sees everyone's.</summary>
    public IReadOnlyList<ApiKeyRow> List(ClaimsPrincipal user)
    {
        var name = gate.Require(user, Roles.Staff);
        var seesAll = gate.RolesOf(user).HasFlag(Roles.Administrator);
        return store.Read(db =>
        {
            var rows =
                from key in db.ApiKeys
                join owner in db.Users on key.UserId equals owner.Id
                where seesAll || owner.UserName == name
                orderby key.Id descending
                select new ApiKeyRow(key.Id, owner.UserName ?? "", key.Name, key.CreatedAt, key.RevokedAt);
            return rows.ToList();
        });
    }

    /// <returns>The key, which cannot be shown again.</returns>
    public string Create(ClaimsPrincipal user, string purpose)
    {
        var by = gate.Require(user, Roles.Staff);
        var name = Demand.Text(purpose, "what the key is for", MostNameCharacters);
        var secret = SecretPrefix + RandomNumberGenerator.GetHexString(SecretHexDigits, lowercase: true);
        store.Write(db =>
        {
            var key = new ApiKey
            {
                UserId = Users.Named(db, by).Id,
                Name = name,
                Hash = Packed.Hash(secret),
                CreatedAt = clock.UtcNow,
            };
            db.ApiKeys.Add(key);
            db.Record(clock, by, "key.created", name, "");
        });
        return secret;
    }

    /// <summary>Revokes one of the keys that the user may list.</summary>
    public void Revoke(ClaimsPrincipal user, int id)
    {
        var by = gate.Require(user, Roles.Staff);
        var row = List(user).FirstOrDefault(key => key.Id == id) ?? throw new NotFoundException($"key {id}");
        store.Write(db =>
        {
            db.ApiKeys.Single(key => key.Id == id).RevokedAt ??= clock.UtcNow;
            db.Record(clock, by, "key.revoked", row.Name, $"of {row.User}");
        });
    }

    /// <summary>The user that a key acts as; null if the key is unknown or revoked.</summary>
    public ClaimsPrincipal? Authenticate(string secret, string scheme)
    {
        var hash = Packed.Hash(secret);
        return store.Read(db =>
        {
            var key = db.ApiKeys.SingleOrDefault(stored => stored.Hash == hash && stored.RevokedAt == null);
            if (key is null)
            {
                return null;
            }

            var owner = db.Users.Single(user => user.Id == key.UserId);
            return Gate.Principal(owner, scheme, key.Id);
        });
    }
}
