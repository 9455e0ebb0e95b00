using System.CommandLine;
using System.CommandLine.Help;
using IndexPortal.Engine;
using IndexPortal.Operations.Storage;

namespace IndexPortal.App.Commands;

/// <summary>Says that the call itself is wrong, whatever the data holds.</summary>
internal sealed class WrongCallException(string message) : Exception(message);

/// <summary>The <c>indexportal</c> command. It runs a subcommand, and turns a failure into an exit status.</summary>
internal static class CommandLine
{
    /// <summary>The exit status when the data, the rules or the database do not allow a result.</summary>
    private const int Refused = 1;

    /// <summary>The exit status when the call is wrong.</summary>
    private const int WrongCall = 2;

    /// <returns>The exit status, which is 0 if the command did its work.</returns>
    public static async Task<int> RunAsync(string[] args, Terminal terminal, CancellationToken cancellation)
    {
        string[] words = MeansServe(args) ? ["serve", .. args] : args;
        var call = Root(terminal).Parse(words, new ParserConfiguration { ResponseFileTokenReplacer = null });
        try
        {
            RefuseIfWrong(call, words[0]);
            return await InvokeAsync(call, terminal, cancellation);
        }
        catch (WrongCallException wrong)
        {
            terminal.Errors(wrong.Message.Split('\n'));
            var command = call.CommandResult.Command is RootCommand ? "indexportal" : $"indexportal {words[0]}";
            await terminal.Error.WriteLineAsync($"See '{command} --help'.");
            return WrongCall;
        }
        catch (RefusalException refusal)
        {
            terminal.Errors(refusal.Problems);
            return Refused;
        }
        catch (StorageException trouble)
        {
            terminal.Errors([trouble.Message]);
            return Refused;
        }
    }

    private static RootCommand Root(Terminal terminal) =>
        new("Runs rule-based equity indices. Without a command, it serves the portal.")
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

    /// <summary>Whether the call names no subcommand, and does not ask for the help or the version either.</summary>
    private static bool MeansServe(string[] args) =>
        args switch
        {
            [] => true,
            ["--help" or "--version", ..] => false,
            _ => args[0].StartsWith("--", StringComparison.Ordinal),
        };

    private static void RefuseIfWrong(ParseResult call, string firstWord)
    {
        if (call.Errors.Count == 0 || call.Action is HelpAction)
        {
            return;
        }

        if (call.CommandResult.Command is RootCommand root)
        {
            var suggestion = Words.Suggestion(firstWord, root.Subcommands.Select(known => known.Name));
            throw new WrongCallException($"There is no command '{firstWord}'.{suggestion}");
        }

        throw new WrongCallException(string.Join('\n', call.Errors.Select(error => error.Message)));
    }

    private static Task<int> InvokeAsync(ParseResult call, Terminal terminal, CancellationToken cancellation)
    {
        var configuration = new InvocationConfiguration
        {
            Output = terminal.Out,
            Error = terminal.Error,
            EnableDefaultExceptionHandler = false,
            ProcessTerminationTimeout = null,
        };
        return call.InvokeAsync(configuration, cancellation);
    }
}
