using IndexPortal.Engine.Analytics;
using IndexPortal.Files.RuleBooks;
using IndexPortal.Files.Writing;

namespace IndexPortal.Engine.Tests.Analytics;

public sealed class MethodologyTests
{
    [Theory]
    [InlineData(CA, "Hours", "from 09:00 Paris time to 17:30 Paris time")]
    [InlineData(Global, "Hours", "to 16:00 New York time")]
    [InlineData(CA, "Opening", "the day's first level")]
    [InlineData(LC, "Opening", "after any constituent has traded")]
    [InlineData(WS, "Opening", "from 5 minutes after the start, once those that have traded make up 80%")]
    [InlineData(CA, "Closing", "ends with these hours")]
    [InlineData(LC, "Closing", "until every constituent has its official close, and ends at 19:00 Paris time")]
    [InlineData(WS, "Frequency", "Once a day")]
    [InlineData(PW, "Closing", "not before 23:00 Paris time")]
    public void Publication_is_told_from_the_settings(string id, string topic, string words) =>
        Assert.Contains(words, Of(id).Publication.Single(line => line.Topic == topic).Text, StringComparison.Ordinal);

    [Theory]
    [InlineData(WS, "Locked", "5% or more with a seat on the board, by: funds, pension funds")]
    [InlineData(WS, "Rounding", "to the nearest 5%")]
    [InlineData(LC, "Rounding", "unrounded")]
    [InlineData(LC, "As published", "2 decimals")]
    [InlineData(PW, "Locked", "No holding")]
    public void So_is_free_float(string id, string topic, string words) =>
        Assert.Contains(words, Of(id).FreeFloat.Single(line => line.Topic == topic).Text, StringComparison.Ordinal);

    [Fact]
    public void Multipliers_are_said_to_be_reset_in_their_months_only() =>
        Assert.Contains(
            "scheduled review of September, and any other",
            Of(Multiplier).Reviews[0].Weighting[1].Text,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData(CA, "Our default, not taken from the rule book: a change")]
    [InlineData(ESI, "Our default, not taken from the rule book: a change")]
    [InlineData(WS, "§2.4: a change")]
    [InlineData(LC, "§6.3: a change")]
    public void A_notice_period_is_the_texts_only_where_it_gives_one(string id, string start) =>
        Assert.StartsWith(start, Book(id).Changes.ToString(), StringComparison.Ordinal);

    [Theory]
    [InlineData(LC, 0.825, 0.83)]
    [InlineData(LC, 0.8249, 0.82)]
    [InlineData(EW, 0.8249, 0.8249)]
    public void A_free_float_is_rounded_for_publication_only_on_request(string id, double exact, double published) =>
        Assert.Equal(published, Book(id).PublishedFreeFloat(exact));

    private static Outline Of(string id) => RuleBookOutline.Of(RuleBookFile.Load(id));
}
