using System.Globalization;
using IndexPortal.Engine.Calendars;
using IndexPortal.Files.Reading;
using IndexPortal.Operations.DailyFiles;
using static IndexPortal.Operations.DailyFiles.DailyFileKind;

namespace IndexPortal.Operations.Tests.DailyFiles;

public class DailyFileTests : PortalTest
{
    private DailyFileShelf Shelf => Get<DailyFileShelf>();

    [Fact]
    public void Each_published_price_level_can_be_rebuilt_from_its_constituent_file_alone()
    {
        Start();
        Enter(Event("A", June(7), ActionType.Split) with { New = 2, Old = 1 });
        Enter(Event("B", June(12), ActionType.SpecialDividend) with { Amount = 3 });
        RunTo(June(6), "A=103 C=48");
        RunTo(June(11), "A=52 D=50");
        SignOff();
        RunTo(June(25), "B=47.5 D=53");

        Assert.Equal("A B D", Members());
        foreach (var day in EuronextCalendar.Instance.Between(June(4), June(25)))
        {
            // The next open is worth the same: no event or review moves the level.
            Expect.Near(Level(day).Value, Rebuilt(Rows(day, ConstituentsClose)));
            Expect.Near(Level(day).Value, Rebuilt(Rows(day, ConstituentsOpen)));
        }

        Assert.Equal(("A B C", "A B D"), (Ids(June(21), ConstituentsClose), Ids(June(21), ConstituentsOpen)));
        Assert.Empty(Shelf.List("top", June(3)));

        static double Rebuilt(List<Dictionary<string, string>> rows) =>
            rows.Sum(row =>
                Number(row["shares"])
                * Number(row["free_float"])
                * Number(row["capping"])
                * Number(row["price"])
                * Number(row["rate"])
            ) / Number(rows[0]["divisor"]);
    }

    [Fact]
    public void News_overnight_reissues_the_next_opens_files_and_leaves_the_closes()
    {
        Start();

        Deliver(
            "actions.csv",
            "date,id,type,amount\n2024-06-05,B,special_dividend,10\n2024-06-05,C,dividend,1.9\n2024-06-10,D,dividend,1\n2024-12-02,A,dividend,1"
        );
        Drain();

        Assert.Equal(
            [
                (IndexClose, 1),
                (IndexOpen, 2),
                (IndexOpen, 1),
                (ConstituentsClose, 1),
                (ConstituentsOpen, 2),
                (ConstituentsOpen, 1),
                (CorporateActions, 2),
                (CorporateActions, 1),
            ],
            Shelf.List("top").Select(file => (file.Kind, file.Version))
        );
        Assert.Equal(
            "date,as_at,series,level,level_exact,divisor,capitalisation,dividend_points,currency,basis\n"
                + "2024-06-05,open,TOP,1000.00,1000,190,190000,,EUR,back-tested\n2024-06-05,open,TOPG,1000.00,1000,190,190000,10,EUR,back-tested\n",
            Shelf.Read("top", June(4), IndexOpen).Text
        );
        Assert.Equal("B C", Ids(June(4), CorporateActions));

        RunTo(June(5), "B=40 C=48.1");
        Assert.Equal(
            [("990.00", "", "live"), ("1000.00", "10", "live")],
            Rows(June(5), IndexClose).Select(row => (row["level"], row["dividend_points"], row["basis"]))
        );
    }

    [Fact]
    public void The_pro_forma_comes_with_the_composition_announcement_and_never_for_a_review_that_is_not_signed_off()
    {
        Start();
        Enter(Event("D", June(26), ActionType.Dividend) with { Amount = 1 });
        RunTo(June(11), "C=48 D=50");
        RunTo(June(13));
        SignOff();
        RunTo(June(18));
        Assert.DoesNotContain(Shelf.List("top"), file => file.Kind == ProForma);
        Assert.Equal("", Ids(June(18), CorporateActions));

        RunTo(June(19));

        Assert.Equal(
            [("2024-06-21", "A", "0.5"), ("2024-06-21", "B", "0.25"), ("2024-06-21", "D", "0.25")],
            Rows(June(19), ProForma).Select(row => (row["effective_date"], row["id"], row["weight"]))
        );
        Assert.Equal("D", Ids(June(19), CorporateActions));
    }

    [Fact]
    public void An_event_is_in_no_file_before_its_announcement()
    {
        Start();
        Enter(Event("A", June(10), ActionType.Dividend) with { Amount = 1, Announced = June(5) });
        RunTo(June(5));

        Assert.Equal(("", "A"), (Ids(June(4), CorporateActions), Ids(June(5), CorporateActions)));
    }

    [Fact]
    public void While_a_review_is_overdue_there_is_no_pro_forma_and_no_file_for_the_open()
    {
        Start();

        RunTo(June(21), "C=48 D=50");

        Assert.Equal([IndexClose, ConstituentsClose, CorporateActions], Shelf.List("top").Select(file => file.Kind));
    }

    [Fact]
    public void A_correction_reissues_the_days_that_it_restates_and_keeps_the_first_version()
    {
        Start();
        RunTo(June(5), "A=110");
        RunTo(June(6), "A=102");
        Reprice("A", June(5), 101);
        Assert.Equal(1, Shelf.Read("top", June(5), IndexClose).Entry.Version);

        ApproveCorrection();

        Assert.Equal(
            ("1005.00", "1050.00"),
            (Rows(June(5), IndexClose)[0]["level"], Rows(June(5), IndexClose, 1)[0]["level"])
        );
        Assert.Equal(
            "top_2024-06-05_constituents_close_v2.csv",
            Shelf.Read("top", June(5), ConstituentsClose).Entry.Name
        );
        Assert.Equal(1, Shelf.Read("top", June(6), ConstituentsClose).Entry.Version);
    }

    [Fact]
    public void A_constituent_file_is_a_composition_that_run_can_take_over()
    {
        Start();
        var path = Path.Combine(Folder("downloads"), "constituents.csv");
        File.WriteAllText(path, Shelf.Read("top", June(4), ConstituentsClose).Text);

        Assert.Equal(
            [("A", 1000, 1, 1), ("B", 1000, 1, 1), ("C", 1000, 1, 1)],
            new MarketReader([]).ReadComposition(path).Select(row => (row.Id, row.Shares, row.FreeFloat, row.Capping))
        );
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private string Ids(DateOnly day, DailyFileKind kind) => string.Join(' ', Rows(day, kind).Select(row => row["id"]));

    private List<Dictionary<string, string>> Rows(DateOnly day, DailyFileKind kind, int? version = null)
    {
        var lines = Shelf
            .Read("top", day, kind, version)
            .Text.TrimEnd()
            .Split('\n')
            .Select(line => line.Split(','))
            .ToList();
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }
}
