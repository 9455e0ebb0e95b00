namespace IndexPortal.Operations.Storage;

/// <summary>
/// The folder that holds all of a portal's state. With a database server, it holds only one node's settings and scratch
/// files.
/// </summary>
public sealed record Home(string Folder)
{
    public string Database => Path.Combine(Folder, "indexportal.db");

    public string Settings => Path.Combine(Folder, "settings.json");

    /// <summary>The folder in which received files wait until a delivery keeps them.</summary>
    internal string Incoming => Path.Combine(Folder, "incoming");

    /// <summary>The file that notes the audit log's last entry. See <see cref="AuditChain"/>.</summary>
    internal string AuditAnchor => Path.Combine(Folder, "audit-head.txt");

    /// <summary>Creates a folder that only its owner can enter. One that exists is left as it is.</summary>
    public static void CreatePrivate(string folder)
    {
        if (OperatingSystem.IsWindows())
        {
            Directory.CreateDirectory(folder);
            return;
        }

        Directory.CreateDirectory(folder, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
    }

    /// <summary>Lets only its owner read and write a file.</summary>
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

    /// <summary>
    /// Whether the home holds the simulated demo. It is set before the first delivery and never changed, because
    /// simulated and real data must not mix.
    /// </summary>
    public bool IsDemo { get; set; }

    /// <summary>How far a demo's clock is ahead of the real one.</summary>
    public long ClockAheadTicks { get; set; }

    /// <summary>The last day that the simulation has delivered.</summary>
    public DateOnly? SimulatedThrough { get; set; }

    public bool DemoScenesSet { get; set; }

    /// <summary>The settings have turned the second person off.</summary>
    public bool HasOnePerson { get; set; }

    /// <summary>The last audit entry of the report on discretion that the supervisor has noted.</summary>
    public long DiscretionNotedThrough { get; set; }
}
