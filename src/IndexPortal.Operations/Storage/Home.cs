namespace IndexPortal.Operations.Storage;

/// <summary>The folder that holds all of a portal's state or, with a database server, one node's settings and scratch files.</summary>
public sealed record Home(string Folder)
{
    public string Database => Path.Combine(Folder, "indexportal.db");

    public string Settings => Path.Combine(Folder, "settings.json");

    internal string Incoming => Path.Combine(Folder, "incoming");

    internal string AuditAnchor => Path.Combine(Folder, "audit-head.txt");

    /// <summary>If it is new, only its owner can enter it.</summary>
    public static void CreatePrivate(string folder) =>
        _ = OperatingSystem.IsWindows()
            ? Directory.CreateDirectory(folder)
            : Directory.CreateDirectory(
                folder,
                UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute
            );

    internal static void MakePrivate(string file)
    {
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(file, UnixFileMode.UserRead | UnixFileMode.UserWrite);
        }
    }

    public override string ToString() => Folder;
}

/// <summary>The one row of facts about the home itself.</summary>
internal sealed class HomeRecord
{
    public int Id { get; init; } = 1;

    /// <summary>Set before the first delivery and never changed: simulated and real data do not mix.</summary>
    public bool IsDemo { get; set; }

    public long ClockAheadTicks { get; set; }

    /// <summary>The last day that the simulation has delivered.</summary>
    public DateOnly? SimulatedThrough { get; set; }

    public bool DemoScenesSet { get; set; }

    /// <summary>The settings have turned the second person off.</summary>
    public bool HasOnePerson { get; set; }

    /// <summary>The last audit entry of the report on discretion that the supervisor has noted.</summary>
    public long DiscretionNotedThrough { get; set; }
}
