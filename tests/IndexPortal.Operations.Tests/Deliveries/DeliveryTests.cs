using System.Security.Cryptography;
using System.Text;

namespace IndexPortal.Operations.Tests.Deliveries;

public class DeliveryTests : PortalTest
{
    private const string Vendor = "Tag;Papier;Wert X\n05.06.2024;A;110,5\n";
    private const string VendorMapping =
        "files: \"kurse*.csv\"\ntable: prices\ncolumns: {date: Tag, id: Papier, close: Wert X}\ndate_order: dmy";

    public DeliveryTests() => Start();

    private DeliveryDesk Desk => Get<DeliveryDesk>();

    [Fact]
    public void A_delivery_is_kept_as_received_with_its_hash_source_and_time()
    {
        const string Text = "\uFEFFTicker;Date;Close\r\nA;2024-06-05;110,5\r\n\r\n";
        var id = Deliver("prices.csv", Text).Id;
        Restart();

        var delivery = Desk.Get(Supervisor, id);
        var bytes = Encoding.UTF8.GetBytes(Text);
        Assert.Equal(
            ("upload", "olive", UtcNow, June(5)),
            (delivery.Source, delivery.By, delivery.ArrivedAt, delivery.ChangesFrom)
        );
        Assert.Equal(Convert.ToHexStringLower(SHA256.HashData(bytes)), delivery.Contents.Files[0].Hash);
        Assert.Equal(bytes, Desk.File(Supervisor, id, 0).Parts.Single());
        Assert.Equal(110.5, CloseOfA());
    }

    [Fact]
    public void A_file_of_several_parts_comes_back_whole()
    {
        var text = string.Join('\n', Enumerable.Range(0, 1_300_000));
        var vault = Get<FileVault>();
        var file = Receive("notes.txt", text);
        vault.Keep(file);

        Assert.Equal((3, 0), (vault.Parts(file).Count(), Directory.GetFiles(Home.Incoming).Length));
        Assert.True(text == File.ReadAllText(vault.Open(file).Path));
    }

    [Fact]
    public void One_bad_row_refuses_every_file_and_the_refusal_is_kept()
    {
        var delivery = Desk.Load(
            Operator,
            [
                Receive("prices.csv", Prices(June(5), "A=110")),
                Receive("actions.csv", "date,id,type\n2024-06-07,A,split"),
            ],
            [],
            null
        );

        Assert.Null(delivery.Version);
        Mentions(Assert.Single(Desk.Get(Operator, delivery.Id).Contents.Problems), "actions.csv, line 2");
        Assert.StartsWith(
            "date,id,close",
            Encoding.UTF8.GetString(Desk.File(Operator, delivery.Id, 0).Parts.Single()),
            StringComparison.Ordinal
        );
        Assert.Equal(100, CloseOfA());
    }

    [Fact]
    public void A_later_delivery_supersedes_and_does_not_erase()
    {
        var first = Deliver("prices.csv", "date,id,close\n2024-06-05,A,110");
        Deliver("prices.csv", "date,id,close\n2024-06-05,A,111");
        Restart();

        Assert.Equal((110, 111), (CloseOfA(first.Version), CloseOfA()));
    }

    [Theory]
    [InlineData("date,id,close\n2024-06-05,A,110")]
    [InlineData("date,id,close\n2024-06-05,A,what")]
    public void The_same_file_twice_is_once(string text) =>
        Assert.Equal(Deliver("prices.csv", text).Id, Deliver("prices.csv", text).Id);

    [Fact]
    public void Deliveries_at_the_same_moment_each_get_a_version()
    {
        Assert.All(
            AtOnce(
                () => Deliver("prices.csv", "date,id,close\n2024-06-05,A,110"),
                () => Deliver("prices.csv", "date,id,close\n2024-06-05,B,51")
            ),
            Assert.Null
        );

        Assert.Equal([3, 2, 1], Desk.List(Operator, 1).Items.Select(delivery => delivery.Version));
        Assert.Equal(110, CloseOfA());
    }

    [Fact]
    public void A_preview_shows_findings_and_stores_nothing()
    {
        var preview = Desk.Preview(Operator, [Receive("prices.csv", "date,id,close\n2024-06-05,A,10000")], []);

        Assert.Equal(
            (June(5), Engine.Checks.FindingKind.UnitSwitch),
            (preview.ChangesFrom, Assert.Single(preview.Findings).Kind)
        );
        Assert.Equal((1, 0), (Desk.List(Operator, 1).Total, OpenFindings.Count));
    }

    [Fact]
    public void A_saved_mapping_reads_a_file_that_was_refused_without_it()
    {
        Assert.Null(Deliver("kurse.csv", Vendor).Version);
        Desk.SaveMapping(Operator, "vendor", VendorMapping);

        Mentions(Assert.Single(Deliver("kurse.csv", Vendor).Contents.Mappings), "Wert X");
        Desk.DeleteMapping(Operator, "vendor");
        Restart();
        Assert.Equal(110.5, CloseOfA());
        Assert.Empty(Desk.Mappings(Operator));
    }

    [Fact]
    public void A_mapping_with_a_mistake_is_not_saved() =>
        Refused(() => Desk.SaveMapping(Operator, "vendor", "files: a.csv\ncolums: {}"), "colums");

    [Fact]
    public void A_security_is_found_by_part_of_its_name() =>
        Assert.Equal("B", Assert.Single(Get<SecurityDesk>().Search(Operator, "irc", 1).Items).Id);

    private double CloseOfA(int? version = null)
    {
        var prices = Get<Markets>().At(version ?? Read(Markets.LatestVersion)).Find("A").Prices;
        return prices.Close(prices.Count - 1);
    }
}
