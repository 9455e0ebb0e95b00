using System.CommandLine;
using IndexPortal.Engine;
using IndexPortal.Files.RuleBooks;

namespace IndexPortal.App.Commands;

/// <summary><c>indexportal rulebook</c>: lists, exports and checks rule books, and prints their schema.</summary>
internal static class RuleBookCommand
{
    private const int IdColumnWidth = 27;

    public static Command Create(Terminal terminal) =>
        new("rulebook", "Lists, exports and checks rule books.")
        {
            List(terminal),
            Export(terminal),
            Check(terminal),
            Schema(terminal),
        };

    private static Command List(Terminal terminal)
    {
        var command = new Command("list", "Lists the shipped rule books.");
        command.SetAction(_ =>
        {
            foreach (var id in RuleBookFile.ShippedIds)
            {
                var rules = RuleBookFile.Load(id).Read();
                var codes = string.Join(", ", rules.Series.Select(series => series.Code));
                terminal.Out.WriteLine($"{rules.Id.PadRight(IdColumnWidth)} {codes}");
            }
        });
        return command;
    }

    private static Command Export(Terminal terminal)
    {
        var id = new Argument<string>("ID") { Description = "A shipped rule book." };
        var command = new Command("export", "Prints a rule book's file.") { id };
        command.SetAction(call =>
        {
            var file = Options.LoadRuleBook(call.GetRequiredValue(id));
            terminal.Out.Write(file.Texts[0].Yaml);
        });
        return command;
    }

    private static Command Check(Terminal terminal)
    {
        var file = new Argument<string>("FILE") { Description = "A rule book file." };
        var command = new Command("check", "Checks a rule book file, and says where a mistake is.") { file };
        command.SetAction(call =>
        {
            var path = call.GetRequiredValue(file);
            var rules = Options.LoadRuleBook(path).Read();
            var series = Words.Count(rules.Series.Count, "series", "series");
            terminal.Out.WriteLine($"{path} is a valid rule book: {rules.Id}, with {series}.");
        });
        return command;
    }

    private static Command Schema(Terminal terminal)
    {
        var command = new Command("schema", "Prints the JSON Schema of a rule book, for an editor.");
        command.SetAction(_ => terminal.Out.WriteLine(RuleBookSchema.Json()));
        return command;
    }
}
