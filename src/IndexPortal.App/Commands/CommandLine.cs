using System.CommandLine;
using System.CommandLine.Help;
using IndexPortal.Engine;
using IndexPortal.Operations.Storage;

namespace IndexPortal.App.Commands;

/// <summary>The call itself is wrong, whatever the data holds.</summary>
internal sealed class WrongCallException(string message) : Exception(message);

/// <summary>The <c>indexportal</c> command. Exit status: 0 done, 1 the data or the rules do not allow a result, 2 a wrong call.</summary>
internal static class CommandLine
{
    public static async Task<int> RunAsync(string[] args, Terminal terminal, CancellationToken cancellation)
    {
        var root = new RootCommand("Runs rule-based equity indices. Without a command, it serves the portal.")
        {
            ServeCommand.Create(terminal),
            RunCommand.Create(terminal),
            CalendarCommands.Reviews(terminal),
            CalendarCommands.Sessions(terminal),
            RuleBookCommand.Create(terminal),
            ReadCommand.Create(terminal),
            SimulateCommand.Create(terminal),
            HomeCommands.Replay(terminal),
            HomeCommands.Audit(terminal),
            HomeCommands.ResetPassword(terminal),
            BackupCommands.Backup(terminal),
            BackupCommands.Restore(terminal),
        };
        var onlyOptions =
            args is []
            || (args[0].StartsWith("--", StringComparison.Ordinal) && args[0] is not ("--help" or "--version"));
        var call = root.Parse(
            onlyOptions ? ["serve", .. args] : args,
            new ParserConfiguration { ResponseFileTokenReplacer = null }
        );
        try
        {
            if (call.Errors.Count > 0 && call.Action is not HelpAction)
            {
                throw new WrongCallException(
                    call.CommandResult.Command is RootCommand
                        ? $"There is no command '{args[0]}'.{Words.Suggestion(args[0], root.Subcommands.Select(known => known.Name))}"
                        : string.Join('\n', call.Errors.Select(error => error.Message))
                );
            }

            var configuration = new InvocationConfiguration
            {
                Output = terminal.Out,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            };
            return await call.InvokeAsync(configuration, cancellation);
        }
        catch (WrongCallException wrong)
        {
            terminal.Errors(wrong.Message.Split('\n'));
            var command = call.CommandResult.Command is RootCommand ? "" : $"{(onlyOptions ? "serve" : args[0])} ";
            await terminal.Error.WriteLineAsync($"See 'indexportal {command}--help'.");
            return 2;
        }
        catch (RefusalException refusal)
        {
            terminal.Errors(refusal.Problems);
            return 1;
        }
        catch (StorageException trouble)
        {
            terminal.Errors([trouble.Message]);
            return 1;
        }
    }
}
