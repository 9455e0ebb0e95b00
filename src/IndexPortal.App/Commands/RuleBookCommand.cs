using System.CommandLine;
using IndexPortal.Engine;
using IndexPortal.Files.RuleBooks;

namespace IndexPortal.App.Commands;

/// <summary><c>indexportal rulebook</c>.</summary>
internal static class RuleBookCommand
{
    public static Command Create(Terminal terminal)
    {
        var list = new Command("list", "Lists the shipped rule books.");
        list.SetAction(_ =>
        {
            foreach (var rules in RuleBookFile.ShippedIds.Select(shipped => RuleBookFile.Load(shipped).Read()))
            {
                terminal.Out.WriteLine(
                    $"{rules.Id, -27} {string.Join(", ", rules.Series.Select(series => series.Code))}"
                );
            }
        });

        var id = new Argument<string>("ID") { Description = "A shipped rule book." };
        var export = new Command("export", "Prints a rule book's file.") { id };
        export.SetAction(call => terminal.Out.Write(Options.LoadRuleBook(call.GetRequiredValue(id)).Texts[0].Yaml));

        var file = new Argument<string>("FILE") { Description = "A rule book file." };
        var check = new Command("check", "Checks a rule book file, and says where a mistake is.") { file };
        check.SetAction(call =>
        {
            var rules = Options.LoadRuleBook(call.GetRequiredValue(file)).Read();
            terminal.Out.WriteLine(
                $"{call.GetRequiredValue(file)} is a valid rule book: {rules.Id}, with {Words.Count(rules.Series.Count, "series", "series")}."
            );
        });

        var schema = new Command("schema", "Prints the JSON Schema of a rule book, for an editor.");
        schema.SetAction(_ => terminal.Out.WriteLine(RuleBookSchema.Json()));
        return new Command("rulebook", "Lists, exports and checks rule books.") { list, export, check, schema };
    }
}
