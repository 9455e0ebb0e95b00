using System.Security.Claims;
using System.Security.Cryptography;
using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Access;

public sealed record ApiKeyRow(int Id, string User, string Name, DateTime CreatedAt, DateTime? RevokedAt);

/// <summary>Keys for the staff API. Everyone makes their own, so that nobody holds a key that acts as someone else.</summary>
public sealed class ApiKeys(Store store, Gate gate, Clock clock)
{
    /// <summary>An administrator sees everyone's.</summary>
    public IReadOnlyList<ApiKeyRow> List(ClaimsPrincipal user)
    {
        var (name, all) = (gate.Require(user, Roles.Staff), gate.RolesOf(user).HasFlag(Roles.Administrator));
        return store.Read(db =>
            (
                from key in db.ApiKeys
                join owner in db.Users on key.UserId equals owner.Id
                where all || owner.UserName == name
                orderby key.Id descending
                select new ApiKeyRow(key.Id, owner.UserName ?? "", key.Name, key.CreatedAt, key.RevokedAt)
            ).ToList()
        );
    }

    /// <returns>The key, which cannot be shown again.</returns>
    public string Create(ClaimsPrincipal user, string purpose)
    {
        var by = gate.Require(user, Roles.Staff);
        var (name, secret) = (
            Demand.Text(purpose, "what the key is for", 100),
            "ipk_" + RandomNumberGenerator.GetHexString(64, lowercase: true)
        );
        store.Write(db =>
        {
            db.ApiKeys.Add(
                new ApiKey
                {
                    UserId = Users.Named(db, by).Id,
                    Name = name,
                    Hash = Packed.Hash(secret),
                    CreatedAt = clock.UtcNow,
                }
            );
            db.Record(clock, by, "key.created", name, "");
        });
        return secret;
    }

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

    public ClaimsPrincipal? Authenticate(string secret, string scheme)
    {
        var hash = Packed.Hash(secret);
        return store.Read(db =>
            db.ApiKeys.SingleOrDefault(key => key.Hash == hash && key.RevokedAt == null) is { } key
                ? Gate.Principal(db.Users.Single(user => user.Id == key.UserId), scheme, key.Id)
                : null
        );
    }
}
