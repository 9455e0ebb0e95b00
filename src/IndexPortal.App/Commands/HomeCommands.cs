using System.CommandLine;
using IndexPortal.App.Hosting;
using IndexPortal.Engine;
using IndexPortal.Operations;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Audit;

namespace IndexPortal.App.Commands;

/// <summary>Commands on a portal's home. They can run while it is being served.</summary>
internal static class HomeCommands
{
    private const int MostShown = 20;

    public static Command Replay(Terminal terminal) =>
        OnHome(
            new Command("replay", "Recomputes every published level from the stored inputs, and compares exactly."),
            (_, services) =>
            {
                var result = terminal.WithProgress(progress =>
                    services.GetRequiredService<Replay>().Run(done => progress("Replaying", done))
                );
                if (result.ArithmeticChanges.Count > 0)
                {
                    terminal.Warnings([
                        .. result.ArithmeticChanges.Take(MostShown),
                        $"The arithmetic has changed since {Words.Count(result.ArithmeticChanges.Count, "stored run")}. "
                            + "That is no tampering: each comes out as stored with the version that made it. "
                            + "The portal puts the difference to the supervisor as a correction.",
                    ]);
                }

                if (result.Differences.Count > 0)
                {
                    throw new RefusalException([
                        .. result.Differences.Take(MostShown),
                        $"The replay found {Words.Count(result.Differences.Count, "difference")}.",
                    ]);
                }

                terminal.Line(
                    $"All {Words.Count(result.Levels, "level")} of {Words.Count(result.Indices, "index", "indices")} come out as stored, bit for bit."
                );
            }
        );

    public static Command Audit(Terminal terminal) =>
        OnHome(new Command("audit", "Checks that no entry of the audit log was altered or removed."), (_, services) =>
        {
            var check = services.GetRequiredService<AuditLog>().CheckFromConsole();
            terminal.Line(
                check.Fault is null
                    ? $"All {Words.Count(check.Entries, "entry", "entries")} are intact. The last hash is {check.Head}"
                    : throw new RefusalException(check.Fault)
            );
        });

    public static Command ResetPassword(Terminal terminal)
    {
        var user = new Argument<string>("USER") { Description = "The user's name." };
        return OnHome(
            new Command("reset-password", "Gives a user a new password, and lifts a lockout.") { user },
            (call, services) =>
            {
                try
                {
                    var made = services
                        .GetRequiredService<Users>()
                        .ResetPasswordFromConsole(call.GetRequiredValue(user));
                    terminal.Line($"{made.User} {made.Password}");
                }
                catch (NotFoundException unknown)
                {
                    throw new RefusalException(unknown.Message);
                }
            }
        );
    }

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
