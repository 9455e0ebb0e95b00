using System.CommandLine;
using IndexPortal.Engine;
using IndexPortal.Files.Writing;
using IndexPortal.Simulation;

namespace IndexPortal.App.Commands;

/// <summary>
/// <c>indexportal simulate</c>: writes the demo market as files, to try <c>run</c> on and to show each table's format.
/// </summary>
internal static class SimulateCommand
{
    public static Command Create(Terminal terminal)
    {
        var output = Options.Folder("--out", "Where to write the market data folder.");
        var to = Options.Date("--to", "The last day. Default: yesterday.");
        var command = new Command("simulate", "Writes the simulated demo market as CSV files.") { output, to };
        command.SetAction(call =>
        {
            var last = call.GetValue(to) ?? DateOnly.FromDateTime(DateTime.UtcNow).AddDays(-1);
            if (last < DemoMarket.FirstDay)
            {
                throw new WrongCallException($"--to must be {DemoMarket.FirstDay.Iso()} or later.");
            }

            var folder = call.GetRequiredValue(output);
            MarketFiles.Write(DemoMarket.Between(after: null, last), folder);
            var period = $"{DemoMarket.FirstDay.Iso()} to {last.Iso()}";
            terminal.Line($"Wrote a simulated market of invented companies, {period}, to {folder}");
        });
        return command;
    }
}
