using IndexPortal.Operations.Storage;

namespace IndexPortal.Operations.Access;

/// <summary>
/// The rule that whoever makes a change does not approve it. An installation with one person can turn it off.
/// The choice is kept in the database, so that every node follows it and the audit log shows when it changed.
/// </summary>
public sealed class SecondPerson(Store store)
{
    public bool IsOn => store.Read(IsRequired);

    internal static bool IsRequired(PortalDb db) => !db.Home.Single().HasOnePerson;

    /// <summary>Refuses a decision by someone who was involved, unless the rule is turned off.</summary>
    /// <param name="involvement">How they were involved, such as "You delivered this data".</param>
    internal static void Require(PortalDb db, bool isSomeoneElse, string involvement) =>
        Demand.That(isSomeoneElse || !IsRequired(db), $"{involvement}, so someone else must decide on it.");

    /// <summary>Makes the stored choice follow the settings, at a start.</summary>
    internal static void Follow(PortalDb db, Clock clock, PortalSettings settings)
    {
        if (IsRequired(db) == settings.SecondPerson)
        {
            return;
        }

        db.Home.Single().HasOnePerson = !settings.SecondPerson;
        var detail = settings.SecondPerson
            ? "changes need a second person again"
            : "one person can now make a change and approve it";
        var action = settings.SecondPerson ? "second_person.on" : "second_person.off";
        db.Record(clock, Actors.Console, action, "settings", detail);
    }
}
