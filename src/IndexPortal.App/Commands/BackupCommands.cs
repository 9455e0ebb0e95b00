using System.CommandLine;
using Backups = IndexPortal.Operations.Storage.Backup;

namespace IndexPortal.App.Commands;

/// <summary><c>indexportal backup</c> and <c>restore</c>, for a home on SQLite.</summary>
internal static class BackupCommands
{
    public static Command Backup(Terminal terminal)
    {
        var (home, file) = (
            Options.Home(),
            Options.Parsed(
                "--out",
                "FILE",
                "The ZIP file to write.",
                "the path of a file",
                text => text.Length > 0 ? text : null,
                required: true
            )
        );
        var command = new Command("backup", "Copies a home into one file. The portal can keep running.") { home, file };
        command.SetAction(call =>
        {
            Backups.Write(call.GetRequiredValue(home), call.GetRequiredValue(file));
            terminal.Line(
                $"{call.GetRequiredValue(home)} is backed up in {call.GetRequiredValue(file)}. It holds the settings and the sign-in keys, so keep it secret."
            );
        });
        return command;
    }

    public static Command Restore(Terminal terminal)
    {
        var (home, file) = (
            Options.Home(),
            new Argument<string>("FILE") { Description = "A file that 'backup' wrote." }
        );
        var command = new Command("restore", "Makes a new home from a backup.") { file, home };
        command.SetAction(call =>
        {
            Backups.Restore(call.GetRequiredValue(file), call.GetRequiredValue(home));
            terminal.Line(
                $"{call.GetRequiredValue(home)} is restored. Check it with 'indexportal replay' and 'indexportal audit'."
            );
        });
        return command;
    }
}
