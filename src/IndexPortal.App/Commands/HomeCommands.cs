using System.CommandLine;
using IndexPortal.App.Hosting;
using IndexPortal.Engine;
using IndexPortal.Operations;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Audit;

namespace IndexPortal.App.Commands;

/// <summary>The commands that work on a portal's home. They can run while it is being served.</summary>
internal static class HomeCommands
{
    private const int MostShown = 20;

    public static Command Replay(Terminal terminal)
    {
        var command = new Command(
            "replay",
            "Recomputes every published level from the stored inputs, and compares exactly."
        );
        return OnHome(command, (_, services) => RunReplay(services.GetRequiredService<Replay>(), terminal));
    }

    public static Command Audit(Terminal terminal)
    {
        var command = new Command("audit", "Checks that no entry of the audit log was altered or removed.");
        return OnHome(command, (_, services) => CheckLog(services.GetRequiredService<AuditLog>(), terminal));
    }

    public static Command ResetPassword(Terminal terminal)
    {
        var user = new Argument<string>("USER") { Description = "The user's name." };
        var command = new Command("reset-password", "Gives a user a new password, and lifts a lockout.") { user };
        return OnHome(command, (call, services) =>
            GiveNewPassword(services.GetRequiredService<Users>(), call.GetRequiredValue(user), terminal)
        );
    }

    private static void RunReplay(Replay replay, Terminal terminal)
    {
        var result = terminal.WithProgress(progress => replay.Run(done => progress("Replaying", done)));
        if (result.ArithmeticChanges.Count > 0)
        {
            var explanation =
                $"The arithmetic has changed since {Words.Count(result.ArithmeticChanges.Count, "stored run")}. "
                + "That is no tampering: each comes out as stored with the version that made it. "
                + "The portal puts the difference to the supervisor as a correction.";
            terminal.Warnings([.. result.ArithmeticChanges.Take(MostShown), explanation]);
        }

        if (result.Differences.Count > 0)
        {
            var total = $"The replay found {Words.Count(result.Differences.Count, "difference")}.";
            throw new RefusalException([.. result.Differences.Take(MostShown), total]);
        }

        var levels = Words.Count(result.Levels, "level");
        var indices = Words.Count(result.Indices, "index", "indices");
        terminal.Line($"All {levels} of {indices} come out as stored, bit for bit.");
    }

    private static void CheckLog(AuditLog log, Terminal terminal)
    {
        var check = log.CheckFromConsole();
        if (check.Fault is not null)
        {
            throw new RefusalException(check.Fault);
        }

        var entries = Words.Count(check.Entries, "entry", "entries");
        terminal.Line($"All {entries} are intact. The last hash is {check.Head}");
    }

    private static void GiveNewPassword(Users users, string name, Terminal terminal)
    {
        try
        {
            var made = users.ResetPasswordFromConsole(name);
            terminal.Line($"{made.User} {made.Password}");
        }
        catch (NotFoundException unknown)
        {
            throw new RefusalException(unknown.Message);
        }
    }

    /// <summary>Gives the command the option <c>--home</c>, and has it act with that home's services.</summary>
    private static Command OnHome(Command command, Action<ParseResult, IServiceProvider> action)
    {
        var home = Options.Home();
        command.Add(home);
        command.SetAction(call =>
        {
            using var services = PortalHost.Open(call.GetRequiredValue(home));
            action(call, services);
        });
        return command;
    }
}
