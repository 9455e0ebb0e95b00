using Bunit;
using IndexPortal.Engine.Market;
using IndexPortal.Engine.Market.Tables;
using IndexPortal.Operations.Corrections;
using IndexPortal.Operations.Feeds;
using IndexPortal.Web.Ops.Corrections;
using IndexPortal.Web.Ops.Data;
using IndexPortal.Web.Tests.Ops.Support;
using static IndexPortal.Web.Tests.Ops.Support.Sample;

namespace IndexPortal.Web.Tests.Ops;

/// <summary>The parts of the pages of data and corrections.</summary>
public sealed class DataComponentTests : ComponentTest
{
    [Fact]
    public void Another_type_of_event_keeps_the_shared_fields_sends_no_hidden_one_and_forgets_none()
    {
        var bid = new ActionRow(June(19), "A", ActionType.Bid, default)
        {
            Amount = 5,
            Currency = "USD",
            AfterClose = true,
        };
        var row = bid;
        var fields = NewContext()
            .Render<ActionFields>(parameters =>
                parameters
                    .Add(component => component.Row, row)
                    .Add(component => component.RowChanged, changed => row = changed)
            );

        Choose(ActionType.Dividend);
        Assert.Equal(new ActionRow(June(19), "A", ActionType.Dividend, default) { Amount = 5, Currency = "USD" }, row);
        Choose(ActionType.Split);
        Assert.Equal(new ActionRow(June(19), "A", ActionType.Split, default), row);
        Choose(ActionType.Bid);
        Assert.Equal(bid, row);

        void Choose(ActionType type)
        {
            fields.Find("select").Change(type.ToString());
            fields.Render(parameters => parameters.Add(component => component.Row, row));
        }
    }

    [Theory]
    [InlineData(true, 3, "This withdraws 3 new values for every index")]
    [InlineData(true, 0, "no changed value to withdraw")]
    [InlineData(false, 3, "Not possible")]
    public void A_correction_says_what_rejecting_it_would_do(bool canReject, int inputs, string text)
    {
        var detail = new CorrectionDetail(new Correction { IndexId = "top" }, "Top", Causes: [], Policy: "")
        {
            CanReject = canReject,
            InputCount = inputs,
        };

        var choices = Show<CorrectionChoices>(parameters => parameters.Add(component => component.Detail, detail));

        Assert.Contains(text, choices.Text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_feed_shows_its_state_and_can_be_pulled_only_while_it_is_on()
    {
        var working = new FeedStatus(
            "ecb",
            "web",
            Enabled: true,
            Schedule: "",
            LastSuccessAt: null,
            NextAt: null,
            Failures: 0,
            LastError: null
        );
        FeedStatus[] feeds =
        [
            working with
            {
                Name = "old",
                Enabled = false,
            },
            working with
            {
                Name = "vendor",
                Failures = 2,
            },
            working,
        ];
        string pulled = null;
        var table = Show<FeedTable>(parameters =>
            parameters
                .Add(component => component.Feeds, feeds)
                .Add(component => component.CanPull, true)
                .Add(component => component.OnPull, feed => pulled = feed.Name)
        );

        await table.PressAsync("Pull now");

        Assert.Equal(["Off", "Failing", "On"], table.Texts(".tag"));
        Assert.Equal(2, table.Buttons.Count);
        Assert.Equal("vendor", pulled);
    }

    [Theory]
    [InlineData("book.xlsx", true)]
    [InlineData("book.xlsx [Prices]", true)]
    [InlineData("book.xlsx.gz", false)]
    public void A_table_is_from_its_file_or_its_workbook(string table, bool isFromBook) =>
        Assert.Equal(isFromBook, TableNames.IsFrom(table, "book.xlsx"));
}
