using System.Globalization;
using IndexPortal.App.Tests.Support;
using Microsoft.Data.Sqlite;

namespace IndexPortal.App.Tests.Commands;

public sealed class ServeCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task It_serves_a_folders_history_and_goes_on_when_the_folder_has_grown()
    {
        string[] arguments = ["--data", Markets.Tiny(scratch), "--rulebook", "example-equal-weight"];
        using (var portal = await new Portal(scratch["home"], arguments).ReadyAsync())
        {
            Assert.Equal(
                "date,level,basis\n2024-01-03,1050.00,back-tested\n2024-01-04,1100.00,back-tested\n",
                await portal.Http.GetStringAsync("/api/v1/indices/EW/levels.csv?from=2024-01-03")
            );

            // 12 ÷ (12 + 10).
            var largest = (await portal.GetJsonAsync("/api/v1/indices/EW/composition"))[0];
            Assert.Equal("Alpha", largest.GetProperty("name").GetString());
            Assert.Equal(12 / 22.0, largest.GetProperty("weight").GetDouble(), 12);
            var page = await portal.Http.GetStringAsync("/indices/EW");
            Assert.Contains("&lt;b&gt;Beta", page, StringComparison.Ordinal);
            Assert.DoesNotContain("Simulated data", page, StringComparison.Ordinal);
            Assert.Equal(("", 23), (portal.PasswordOf("operator"), portal.PasswordOf("administrator").Length));

            using var second = new Portal(scratch["home"], arguments);
            Assert.Equal(1, await second.ExitAsync());
            Assert.Contains("already serving", second.Output, StringComparison.Ordinal);
        }

        scratch.Write("data/prices-more.csv", "date,id,close\n2024-01-05,A,13\n2024-01-05,B,400\n");
        using var again = await new Portal(scratch["home"], arguments).ReadyAsync();
        Assert.Equal([1000, 1050, 1100, 1150], await LevelsAsync(again));
        Assert.Equal("", again.PasswordOf("administrator"));
    }

    [Fact]
    public async Task Data_that_allows_no_level_ends_it_with_status_1_and_the_mended_data_then_works()
    {
        string[] arguments = ["--data", Markets.Tiny(scratch), "--rulebook", "example-equal-weight"];
        File.Move(scratch["data/fx.csv"], scratch["fx.csv"]);
        using (var portal = new Portal(scratch["home"], arguments))
        {
            Assert.Equal(1, await portal.ExitAsync());
            Assert.Contains("no exchange rate for GBP", portal.Output, StringComparison.Ordinal);
            Assert.DoesNotContain("   at ", portal.Output, StringComparison.Ordinal);
        }

        File.Move(scratch["fx.csv"], scratch["data/fx.csv"]);
        using var mended = await new Portal(scratch["home"], arguments).ReadyAsync();
        Assert.Equal([1000, 1050, 1100], await LevelsAsync(mended));
    }

    [Fact]
    [Trait(Suite.Name, Suite.Slow)]
    public async Task Killed_at_random_points_it_always_restarts_to_the_same_levels_with_nothing_doubled()
    {
        var (data, ruleBook) = Markets.Monthly(scratch, years: 10);
        string[] arguments = ["--data", data, "--rulebook", ruleBook];
        var random = new Random(11);
        var interrupted = 0;
        for (var kill = 0; kill < 7; kill++)
        {
            using var portal = new Portal(scratch["home"], arguments);
            await portal.ListeningAsync();
            var runs = Count("Runs") + random.Next(5, 60);

            // The first kill comes while the data is being loaded; the others after so many more closes and review
            // steps.
            await portal.UntilAsync(
                () =>
                    Task.FromResult(
                        kill == 0 || Count("Runs") >= runs || portal.Output.Contains("Ready", StringComparison.Ordinal)
                    ),
                "progress"
            );
            await Task.Delay(random.Next(kill == 0 ? 700 : 30));
            interrupted += portal.Output.Contains("Ready", StringComparison.Ordinal) ? 0 : 1;
        }

        using var last = await new Portal(scratch["home"], arguments).ReadyAsync();
        await Cli.RunAsync("run", "--rulebook", ruleBook, "--data", data, "--out", scratch["out"]);
        var expected = Cli.Rows(scratch["out/levels.csv"])
            .ConvertAll(row => double.Parse(row["level"], CultureInfo.InvariantCulture));
        Assert.True(interrupted >= 5, $"Only {interrupted} kills came before the end.");
        Assert.Equal(expected, await LevelsAsync(last));
        Assert.Equal(expected.Count, Count("Levels"));

        // 120 months, less January 2015, whose cut-off is the launch day.
        Assert.Equal(
            (119, 119, 1),
            (Count("Runs WHERE Kind = 'Implement'"), Count("Announcements WHERE Kind = 'Review'"), Count("Deliveries"))
        );
        Assert.Equal(
            (0, 0),
            (
                (await Cli.RunAsync("replay", "--home", scratch["home"])).Status,
                (await Cli.RunAsync("audit", "--home", scratch["home"])).Status
            )
        );
    }

    private static async Task<List<double>> LevelsAsync(Portal portal) =>
        [
            .. (await portal.GetJsonAsync("/api/v1/indices/EW/levels"))
                .EnumerateArray()
                .Select(level => level.GetProperty("level").GetDouble()),
        ];

    private long Count(string from)
    {
        using var connection = new SqliteConnection($"Data Source={scratch["home/indexportal.db"]};Pooling=false");
        connection.Open();
        using var command = new SqliteCommand($"SELECT COUNT(*) FROM {from}", connection);
        return (long)command.ExecuteScalar();
    }
}
