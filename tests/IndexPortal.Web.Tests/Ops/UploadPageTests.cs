using Bunit;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Web.Tests.Ops.Support;
using static IndexPortal.Web.Tests.Ops.Support.Sample;

namespace IndexPortal.Web.Tests.Ops;

/// <summary>Uploading files, and the mappings that say how to read them.</summary>
public sealed class UploadPageTests : PageTest
{
    private const string VendorFile = "Date;Ticker;Fixing\n05/06/2024;A;102,5\n05/06/2024;B;50\n05/06/2024;C;50\n";
    private const string Yaml = "Mapping as YAML: also units, filters and the vendor's words";

    [Fact]
    public async Task A_bad_file_says_why_and_is_loaded_once_its_mapping_is_mended()
    {
        var tab = await UploadAsync("prices-vendor.csv", VendorFile);
        await tab.SeeAsync("needs the column 'close'");
        Assert.False(tab.CanPress("Load"));
        await tab.FillAsync("Column for close", "Fixing");
        await tab.SeeAsync("'05/06/2024' is ambiguous");
        await tab.FillAsync("Date order", "dmy");
        await tab.SeeAsync("This changes the market from 5 Jun 2024. A change to a day that is closed");

        await tab.PressAsync("Load");
        await tab.SeeAsync("Applied as data version 2.");
        await Portal.RunJobsAsync();

        // (102.5 + 50 + 50) ÷ 200 × 1000.
        Assert.Equal(1012.5, Portal.LastLevel("TOP"));
    }

    [Fact]
    public async Task A_saved_mapping_reads_the_next_file_without_help()
    {
        var tab = await UploadAsync("prices-vendor.csv", VendorFile);
        await tab.FillAsync("Column for close", "Fixing");
        await tab.FillAsync("Date order", "dmy");
        await tab.FillAsync("Name of the mapping", "Vendor");
        await tab.FillAsync("For files named (* for any part)", "prices-vendor*");
        await tab.PressAsync("Save the mapping");
        await tab.SeeAsync("Saved. Uploads and feeds use it from now on.");
        Assert.True(tab.CanPress("Load"));

        var next = await AsOperatorAsync("/ops/deliveries/upload");
        next.Upload("prices-vendor-2.csv", "Date;Ticker;Fixing\n05/06/2024;A;10000\n");

        await next.SeeAsync("about 100×");
        await next.GoAsync("/ops/deliveries/mappings");
        await next.SeeAsync("Fixing");
    }

    [Fact]
    public async Task Files_are_not_loaded_while_that_would_drop_something_typed()
    {
        var tab = await UploadAsync("prices.csv", Prices(June(5), June(5), UsualCloses));

        await tab.FillAsync("Name of the mapping", "Vendor");
        await tab.SeeAsync("Before you load prices.csv: save its mapping, or clear the name that you gave it.");
        Assert.False(tab.CanPress("Load"));
        await tab.FillAsync("Name of the mapping", "");
        Assert.True(tab.CanPress("Load"));

        await tab.FillAsync(Yaml, "files: [");
        await tab.SeeAsync("mend its mapping's YAML, which cannot be read.");
        Assert.False(tab.CanPress("Save the mapping"));
        await tab.PressAnywayAsync("Load");
        Assert.Equal(1, Portal.Get<DeliveryDesk>().List(Portal.Operator, page: 1).Total);
    }

    [Fact]
    public async Task A_column_that_the_file_lacks_can_be_given_one_value_for_every_row()
    {
        var tab = await UploadAsync("prices.csv", "date,close\n2024-06-05,101\n");
        await tab.SeeAsync("needs the column 'id'");
        var fixedValue = tab.All("option").First(option => option.TextContent == "The same in every row…");

        await tab.FillAsync("Column for id", fixedValue.GetAttribute("value"));
        await tab.FillAsync("The id of every row", " A ");
        await tab.PressAsync("Load");

        await tab.SeeAsync("Applied as data version 2.");
        Assert.StartsWith(
            "Alder A Close, 5 Jun 2024 | None | 101",
            tab.Rows("Changes").Single(),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task Too_many_files_are_refused_before_any_is_read()
    {
        var tab = await AsOperatorAsync("/ops/deliveries/upload");
        var files = Enumerable.Range(0, 201).Select(number => InputFileContent.CreateFromText("", $"{number}.csv"));

        tab.Upload([.. files]);

        await tab.SeeAsync("An upload can have 200 files");
        Assert.Empty(tab.Buttons);
    }

    [Fact]
    public async Task Only_an_operator_can_upload()
    {
        var tab = await AsSupervisorAsync("/ops/deliveries");
        Assert.Equal(["Saved mappings"], tab.Links);

        await tab.GoAsync("/ops/deliveries/upload");
        tab.Upload("prices.csv", VendorFile);

        await tab.SeeAsync("This needs the operator role.");
    }

    [Fact]
    public async Task A_saved_mapping_is_edited_and_deleted_but_never_over_unsaved_changes()
    {
        var tab = await AsOperatorAsync("/ops/deliveries/mappings");
        await tab.FillAsync("Name", "Vendor");
        await tab.FillAsync("YAML", "files: vendor*\ntable: prices");
        await tab.PressAsync("Save");
        await tab.SeeAsync("4 Jun 2024 18:30, by olive");

        await tab.FillAsync("Name", "Another");
        await tab.PressAsync("Edit");
        await tab.SeeAsync("The form below has changes that are not saved.");
        Assert.Equal("Another", tab.ValueOf("Name"));
        await tab.PressAsync("Clear the form");
        await tab.PressAsync("Edit");
        Assert.Equal("Vendor", tab.ValueOf("Name"));

        await tab.PressAsync("Delete");
        await tab.SeeAsync("No mapping has been saved.");
    }

    private async Task<Tab> UploadAsync(string name, string text)
    {
        await Portal.StartAsync(Top);
        Portal.SetClock(June(5), "18:10");
        var tab = await AsOperatorAsync("/ops/deliveries/upload");
        tab.Upload(name, text);
        await tab.SeeAsync("Note (optional)");
        await tab.UntilAsync(() => Assert.DoesNotContain("Reading…", tab.Texts("[role=status]")));
        return tab;
    }
}
