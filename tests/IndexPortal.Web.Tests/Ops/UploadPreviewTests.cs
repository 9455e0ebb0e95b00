using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using Bunit;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Web.Tests.Ops.Support;
using static IndexPortal.Web.Tests.Ops.Support.Sample;

namespace IndexPortal.Web.Tests.Ops;

/// <summary>What the preview shows of an upload, and uploads of archives and checksums.</summary>
public sealed class UploadPreviewTests : PageTest
{
    private const string Closes = "date,id,close\n2024-06-05,A,102\n2024-06-05,B,50\n2024-06-05,C,50\n";

    [Fact]
    public async Task It_shows_the_values_as_they_will_be_read_and_names_the_saved_mapping()
    {
        await OpenAsync();
        var yaml = "files: prices-v*\ncolumns: {close: Fixing}\ndate_order: dmy\nscale: {close: 0.01}";
        Portal.Get<DeliveryDesk>().SaveMapping(Portal.Operator, "In cents", yaml);
        var tab = await AsOperatorAsync("/ops/deliveries/upload");

        tab.Upload("prices-v.csv", "Date;Ticker;Fixing\n05/06/2024;A;10250,5\n");

        await tab.SeeAsync("It is read with the saved mapping “In cents”.");
        var row = Assert.Single(tab.Rows("Rows of prices-v.csv"));
        Assert.Contains("5 Jun 2024 from 05/06/2024 | A | 102.505 from 10250,5", row, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Each_table_of_an_archive_is_shown_and_loaded_and_a_saved_mapping_reaches_into_it()
    {
        var tab = await OpenAsync();
        Portal.Get<DeliveryDesk>().SaveMapping(Portal.Operator, "Payouts", "files: payouts.csv\ntable: actions");
        var zip = Zip(("prices.csv", Closes), ("payouts.csv", "date,id,type,amount\n2024-06-07,A,dividend,2\n"));

        tab.Upload(InputFileContent.CreateFromBinary(zip, "eod.zip"));

        await tab.SeeAsync("eod.zip [payouts.csv]. Read as actions");
        await tab.SeeAsync("eod.zip [prices.csv]. Read as prices");
        await LoadAsync(tab);
        await tab.SeeAsync("Dividend");
    }

    [Fact]
    public async Task A_file_is_loaded_only_if_it_matches_the_checksum_that_comes_with_it()
    {
        var tab = await OpenAsync();
        var hash = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(Closes)));
        var checksum = $"{hash}  prices.csv\n";

        tab.Upload(Text("prices.csv", Closes[..^2]), Text("prices.csv.sha256", checksum));
        await tab.SeeAsync("does not match the SHA256 checksum in prices.csv.sha256");
        Assert.False(tab.CanPress("Load"));

        tab = await AsOperatorAsync("/ops/deliveries/upload");
        tab.Upload(Text("prices.csv", Closes), Text("prices.csv.sha256", checksum));
        await tab.SeeAsync("checksum verified");
        await tab.SeeAsync("A checksum file.");
        await LoadAsync(tab);
    }

    private static InputFileContent Text(string name, string text) => InputFileContent.CreateFromText(text, name);

    private static byte[] Zip(params (string Name, string Text)[] files)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, text) in files)
            {
                using var writer = new StreamWriter(zip.CreateEntry(name).Open());
                writer.Write(text);
            }
        }

        return bytes.ToArray();
    }

    private async Task<Tab> OpenAsync()
    {
        await Portal.StartAsync(Top);
        Portal.SetClock(June(5), "18:10");
        return await AsOperatorAsync("/ops/deliveries/upload");
    }

    private async Task LoadAsync(Tab tab)
    {
        await tab.UntilAsync(() => Assert.True(tab.CanPress("Load")));
        await tab.PressAsync("Load");
        await tab.SeeAsync("Applied as data version 2.");
        await Portal.RunJobsAsync();

        // (102 + 50 + 50) ÷ 200 × 1000.
        Assert.Equal(1010, Portal.LastLevel("TOP"));
    }
}
