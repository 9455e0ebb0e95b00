using System.Net;
using IndexPortal.Operations.Access;
using static IndexPortal.App.Tests.Staff.EveningHome;

namespace IndexPortal.App.Tests.Staff;

public sealed class SetAsideApiTests
{
    private const string GiveUp = "feeds/vendor/give-up";

    [Fact]
    public async Task A_refused_file_is_listed_and_holds_uploaded_closes_until_an_operator_gives_it_up()
    {
        using var scratch = new Scratch();
        scratch.Write("out/actions.csv", "date,id,type,amount\n2024-01-05,A,dividend,two\n");
        var settings = new Dictionary<string, string>
        {
            ["IndexPortal__Feeds__vendor__Folder"] = scratch["out"],
            ["IndexPortal__Feeds__vendor__SettleSeconds"] = "0",
            ["IndexPortal__Feeds__vendor__Subfolders"] = "false",
            ["IndexPortal__Feeds__vendor__Ignore__0"] = "notes*",
        };
        using var home = await StartAsync(settings);
        using var clerk = await home.Portal.StaffAsync(Roles.Operator);
        var aside = await clerk.AwaitAsync(home.Portal, "feeds/vendor/set-aside", files => files.GetArrayLength() > 0);
        Assert.Equal(("actions.csv", true), (aside[0].Text("name"), aside[0].At("is_refused").GetBoolean()));

        await clerk.DeliverAsync("prices.csv", Closes(All, 101));
        var board = await clerk.AwaitAsync(home.Portal, "evening", rows => rows[0].Text("state") == "blocked");
        Assert.Contains("actions.csv of the feed vendor", board[0].Text("obstacle"));

        string[] keys = [aside[0].Text("key")];
        var decision = new { keys, reason = "There is no dividend." };
        Assert.Contains("Name the files", await clerk.RefusedAsync(GiveUp, new { decision.reason }));
        Assert.Contains("reason", await clerk.RefusedAsync(GiveUp, new { keys }));
        await clerk.RefusedAsync("feeds/other/give-up", decision, HttpStatusCode.NotFound);
        await clerk.CallAsync(GiveUp, decision);

        await home.PublishedAsync("ONE", "2024-01-05,1010.00,live");
        Assert.Contains("changed meanwhile", await clerk.RefusedAsync(GiveUp, decision));
    }
}
