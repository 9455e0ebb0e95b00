using IndexPortal.Engine.Labels;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Operations.Labels;
using IndexPortal.Operations.Starting;

namespace IndexPortal.Operations.Tests.Labels;

[Trait("Database", "Own")]
public class ExampleTests : PortalTest
{
    [Fact]
    public void The_Paris_aligned_examples_pass_every_test_on_the_demo_market_and_never_missed_a_year()
    {
        RuleBookFile[] books =
        [
            RuleBookFile.Load("example-paris-aligned"),
            RuleBookFile.Load("example-paris-optimised"),
        ];
        var day = new DateOnly(2030, 7, 1);
        At(day, "23:30");
        Load(new StartRequest(null, books, null));
        Drain();

        Assert.All(books, book => PassesEveryTest(book, day));
    }

    private void PassesEveryTest(RuleBookFile book, DateOnly day)
    {
        var id = book.Read().Id;
        var report = Read(db =>
            new DecidedReviews(db, Get<RuleBooks>(), db.Indices.Single(index => index.Id == id), review =>
                review.Stage == ReviewStage.Implemented
            ).Report(new LabelMonitor(book.Read(), Get<Markets>().Latest()), day)
        );

        Assert.Equal((ClimateLabel.ParisAligned, new DateOnly(2030, 6, 28)), (report.Claim, report.Effective));
        Assert.Equal(
            [(8, LabelResult.Pass), (12, LabelResult.Pass)],
            report.Labels.Select(label => (label.Tests.Count, label.Result))
        );
        Assert.Equal(
            Enumerable.Range(2022, 9),
            report.Years.Where(year => year.Result == LabelResult.Pass).Select(year => year.Year)
        );
    }
}
