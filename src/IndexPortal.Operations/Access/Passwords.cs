using System.Security.Cryptography;
using Microsoft.AspNetCore.Identity;

namespace IndexPortal.Operations.Access;

/// <summary>Makes, sets and checks users' passwords.</summary>
internal static class Passwords
{
    /// <summary>Letters and digits without those that are easily misread: i, l, o, 0 and 1.</summary>
    private const string Alphabet = "abcdefghjkmnpqrstuvwxyz23456789";
    private const int Groups = 4;
    private const int GroupCharacters = 5;
    private const int StampHexDigits = 32;

    private static readonly PasswordHasher<StaffUser> Hasher = new();

    /// <summary>Gives the user a random password.</summary>
    public static NewPassword Generate(StaffUser member)
    {
        var groups = Enumerable
            .Range(0, Groups)
            .Select(_ => RandomNumberGenerator.GetString(Alphabet, GroupCharacters));
        var password = string.Join('-', groups);
        Set(member, password);
        return new NewPassword(member.UserName ?? "", password);
    }

    /// <summary>Sets a password and lifts any lockout. The new security stamp signs the user out everywhere.</summary>
    public static void Set(StaffUser member, string password)
    {
        member.PasswordHash = Hasher.HashPassword(member, password);
        member.SecurityStamp = NewStamp();
        member.LockoutEnd = null;
        member.AccessFailedCount = 0;
    }

    /// <summary>A new security stamp. A sign-in holds for as long as its user's stamp stays the same.</summary>
    public static string NewStamp() => RandomNumberGenerator.GetHexString(StampHexDigits);

    public static bool IsRight(StaffUser member, string password) =>
        Hasher.VerifyHashedPassword(member, member.PasswordHash ?? "", password) != PasswordVerificationResult.Failed;
}
