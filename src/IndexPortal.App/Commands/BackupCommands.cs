using System.CommandLine;
using Backups = IndexPortal.Operations.Storage.Backup;

namespace IndexPortal.App.Commands;

/// <summary><c>indexportal backup</c> and <c>restore</c>, for a home on SQLite.</summary>
internal static class BackupCommands
{
    public static Command Backup(Terminal terminal)
    {
        var homeOption = Options.Home();
        var fileOption = Options.File("--out", "The ZIP file to write.");
        var command = new Command("backup", "Copies a home into one file. The portal can keep running.")
        {
            homeOption,
            fileOption,
        };
        command.SetAction(call =>
        {
            var home = call.GetRequiredValue(homeOption);
            var file = call.GetRequiredValue(fileOption);
            Backups.Write(home, file);
            terminal.Line(
                $"{home} is backed up in {file}. It holds the settings and the sign-in keys, so keep it secret."
            );
        });
        return command;
    }

    public static Command Restore(Terminal terminal)
    {
        var homeOption = Options.Home();
        var fileArgument = new Argument<string>("FILE") { Description = "A file that 'backup' wrote." };
        var command = new Command("restore", "Makes a new home from a backup.") { fileArgument, homeOption };
        command.SetAction(call =>
        {
            var home = call.GetRequiredValue(homeOption);
            Backups.Restore(call.GetRequiredValue(fileArgument), home);
            terminal.Line($"{home} is restored. Check it with 'indexportal replay' and 'indexportal audit'.");
        });
        return command;
    }
}
