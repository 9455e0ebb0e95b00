using IndexPortal.Web.Tests.Ops.Support;
using static IndexPortal.Web.Tests.Ops.Support.Sample;

namespace IndexPortal.Web.Tests.Ops;

/// <summary>The pages of securities, and entering and cancelling their events.</summary>
public sealed class SecurityPageTests : PageTest
{
    [Fact]
    public async Task A_security_is_found_by_its_name_and_shows_its_closes_and_research()
    {
        await Portal.StartAsync(Top);
        await Portal.DeliverAsync("research.csv", "date,id,esg_score\n2024-01-02,A,60\n2024-05-02,A,NA");
        var tab = await AsOperatorAsync("/ops/securities");
        Assert.Contains("N | Newco | FR |  | – | –", tab.Rows("Securities"));

        await tab.SearchAsync("Id, name or ISIN", "alder");
        await tab.UntilAsync(() => Assert.Equal(["A | Alder | FR |  | 100 EUR | 4 Jun 2024"], tab.Rows("Securities")));
        await tab.FollowAsync("A");

        await tab.SeeAsync("Closes as traded, EUR");
        Assert.Equal(["4 Jun 2024 | 100 | –", "3 Jun 2024 | 100 | –"], tab.Rows("Last closes"));
        Assert.Equal(["shares |  | 1,000", "free_float |  | 100.0%", "esg_score | NA | 60"], tab.Rows("Research"));
    }

    [Fact]
    public async Task A_security_without_data_says_what_it_lacks()
    {
        await Portal.StartAsync(Top);

        var tab = await AsSupervisorAsync("/ops/security?id=N");

        await tab.SeeAsync("No close has been delivered.");
        await tab.SeeAsync("None has been delivered.");
        await tab.SeeAsync("No research or share count has been delivered.");
        Assert.DoesNotContain("Enter a corporate action", tab.Links);
    }

    [Fact]
    public async Task The_latest_ten_events_are_listed_until_all_are_asked_for()
    {
        await Portal.StartAsync(Top);
        var dividends = Enumerable.Range(2011, 12).Select(year => $"{year}-03-01,E,dividend,0.1");
        await Portal.DeliverAsync("actions.csv", string.Join('\n', dividends.Prepend("date,id,type,amount")));
        var tab = await AsOperatorAsync("/ops/security?id=E");
        Assert.Equal(10, tab.Rows("Corporate actions").Count);
        Assert.StartsWith("1 Mar 2022", tab.Rows("Corporate actions")[0], StringComparison.Ordinal);

        await tab.PressAsync("Show all 12");

        Assert.Equal(12, tab.Rows("Corporate actions").Count);
    }

    [Fact]
    public async Task An_event_shows_the_level_with_and_without_it_and_cannot_be_saved_once_it_is_changed()
    {
        var tab = await EnterAsync("Removal", "2024-06-05");
        await tab.FillAsync("Price (optional)", "0");
        await tab.PressAsync("Show its effect");

        // Alder is half of the index.
        await tab.SeeAsync("The supervisor will have to release the close.");
        Assert.Equal(["TOP | 1,000.00 | 500.00 | −50.00%"], tab.Rows("Levels of Top"));
        Assert.Contains("Save the event", tab.Buttons);
        await tab.FillAsync("Price (optional)", "1");
        Assert.DoesNotContain("Save the event", tab.Buttons);
    }

    [Fact]
    public async Task A_bid_keeps_its_currency_and_its_hour()
    {
        var tab = await EnterAsync("Bid", "2024-06-05");
        await Portal.DeliverAsync("fx.csv", "date,currency,rate\n2024-06-04,GBP,0.8");
        await tab.FillAsync("Cash for each share", "80");
        await tab.FillAsync("Currency, if not its own", "GBP");
        await tab.ToggleAsync("Its outcome was published after the close");
        await SaveAsync(tab);

        await tab.GoAsync("/ops/deliveries/3");

        await tab.SeeAsync("What it changed");
        Assert.Matches("GBP.*after.*close", tab.Rows("Changes").Single());
    }

    [Fact]
    public async Task A_missed_event_shows_its_effect_on_published_levels_and_can_be_cancelled()
    {
        var tab = await EnterAsync("SpecialDividend", "2024-06-04");
        await tab.FillAsync("Cash for each share", "40,0");
        await tab.SeeAsync("Write it like 1234.56");
        await tab.PressAsync("Show its effect");
        await tab.SeeAsync("Write each number like 1234.56");
        await tab.FillAsync("Cash for each share", "40.0");
        await tab.PressAsync("Show its effect");

        // The open falls from 200 to 160 and the closes stay, so the level is 1000 × 200 ÷ 160.
        await tab.SeeAsync("Published levels change, if the supervisor approves");
        await tab.SeeAsync("1,250.00");
        await SaveAsync(tab);
        await Portal.RunJobsAsync();
        var supervisor = await AsSupervisorAsync("/ops/corrections/1");
        await supervisor.FillAsync("Comment", "Agreed.");
        await supervisor.PressAsync("Approve");
        await Portal.RunJobsAsync();
        Assert.Equal(1250, Portal.LastLevel("TOP"));

        await tab.FollowAsync("Cancel…");
        await tab.SeeAsync("The special dividend of A on 4 Jun 2024.");
        await tab.PressAsync("Show its effect");
        await tab.SeeAsync("No longer applied");
        await tab.SeeAsync("1,000.00");
        Assert.Contains("Cancel the event", tab.Buttons);
    }

    private static async Task SaveAsync(Tab tab)
    {
        await tab.PressAsync("Show its effect");
        await tab.FillAsync("Reason or source", "The company's notice.");
        await tab.PressAsync("Save the event");
        await tab.SeeAsync("Cancel…");
    }

    private async Task<Tab> EnterAsync(string type, string date)
    {
        await Portal.StartAsync(Top);
        var tab = await AsOperatorAsync("/ops/security?id=A");
        await tab.FollowAsync("Enter a corporate action");
        await tab.FillAsync("Ex-date", date);
        await tab.FillAsync("Event", type);
        return tab;
    }
}
