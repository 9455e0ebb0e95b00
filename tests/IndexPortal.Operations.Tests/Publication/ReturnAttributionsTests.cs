using IndexPortal.Operations.Publication;
using IndexPortal.Operations.Publication.Attribution;

namespace IndexPortal.Operations.Tests.Publication;

public class ReturnAttributionsTests : PortalTest
{
    [Fact]
    public void A_correction_shows_only_once_it_is_approved()
    {
        Start(Book("top", "count: 3", "parent: {series: SMALL}"), Small);
        RunTo(June(6));
        Reprice("A", June(5), 110);
        Assert.All(Through(June(5)).Result.Companies, company => Assert.Equal(0, company.Effect, 1e-12));

        ApproveCorrection();

        // A is half of the index and rose by a tenth, while the parent stood still.
        Near(0.05, Through(June(5)).Result.Companies.Single(company => company.Id == "A").Effect);
    }

    private PublishedAttribution Through(DateOnly day) =>
        Get<ReturnAttributions>().Of(Get<Catalogue>().Find("TOP"), to: day).Attribution;
}
