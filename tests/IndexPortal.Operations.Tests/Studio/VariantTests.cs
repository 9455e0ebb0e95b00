using IndexPortal.Operations.Studio;

namespace IndexPortal.Operations.Tests.Studio;

public class VariantTests : StudioTest
{
    private VariantDesk Variants => Get<VariantDesk>();

    private ComparisonDesk Comparisons => Get<ComparisonDesk>();

    [Fact]
    public void Every_line_is_measured_on_the_same_days_against_the_parent()
    {
        Supply("members.csv", "index,id,from\n" + string.Join('\n', "ABCDE".Select(id => $"Members,{id},2024-01-02")));
        Supply("research.csv", "date,id,scope1,scope2,revenue\n2024-06-05,A,90,10,1\n2024-06-05,B,30,10,2");
        RunTo(June(5), "A=110");
        RunTo(June(6), "A=110 D=50");
        var id = Change();
        Add(id, "Two", "count: 3", "count: 2");

        var result = Compare(id);

        Assert.Equal(["Draft", "Two", "Running index", "Parent: Members"], result.Lines.Select(line => line.Of.Name));
        Assert.Equal((June(3), June(6), "price return in EUR"), (result.From, result.To, result.Basis));
        var draft = result.Lines[0].Figures;
        var two = result.Lines[1].Figures;
        var parent = result.Lines[3].Figures;
        Assert.Equal(draft, result.Lines[2].Figures);

        // The draft goes from 200 to 210, the variant from 150 to 160, and the parent from 250 by 260 to 270.
        Near(0.05, draft.Return);
        Near(0.06667, two.Return);
        Near(0.08, parent.Return);
        Near(60 / 270.0, draft.ActiveShare);
        Near(110 / 270.0, two.ActiveShare);
        Assert.Equal((3, 2, 5), (draft.Stocks, two.Stocks, parent.Stocks));
        Assert.Equal((null, null), (parent.ActiveShare, parent.TrackingError));

        // The daily differences are 0, 1% and -1/26. Their deviation is 2.55858%, and a year has 252 days.
        Assert.Equal(0.40616, draft.TrackingError.Value, 1e-5);

        // A has 100 and weighs 110, B has 20 and weighs 50, and C has no data.
        Near(75, draft.CarbonIntensity.Value);
        Near(160 / 210.0, draft.CarbonIntensity.Coverage);
    }

    [Fact]
    public void Turnover_is_that_of_the_periods_reviews()
    {
        RunTo(June(11), "D=55");
        SignOff();
        RunTo(June(21));
        var id = Change();
        Add(id, "Two", "count: 3", "count: 2");

        var lines = Compare(id).Lines;

        // The variant swaps B for D, which is then 55 of 155. The others swap C for it, and it is 55 of 205.
        Near(55 / 205.0, lines[0].Figures.Turnover);
        Near(55 / 155.0, lines[1].Figures.Turnover);
        Near(55 / 205.0, lines[2].Figures.Turnover);
        Assert.Null(lines[0].Figures.AnnualTurnover);
    }

    [Fact]
    public void What_cannot_stand_beside_the_others_is_left_out_with_its_reason()
    {
        var id = Change();
        Add(id, "Too many", "count: 3", "count: 9");
        Add(id, "Gross", "kind: price", "kind: gross");
        var edited = Add(id, "Edited", "count: 3", "count: 2");
        var renamed = Add(id, "Old name", "count: 3", "count: 4");
        Compare(id);

        Variants.Save(Operator, id, edited.Id, edited.Revision, "Edited", renamed.Yaml);
        Variants.Save(Operator, id, renamed.Id, renamed.Revision, "New name", renamed.Yaml);
        Assert.False(Comparisons.Get(Operator, id).HasNewerData);
        RunTo(June(5));

        var state = Comparisons.Get(Supervisor, id);
        var reasons = state.Result.LeftOut.ToDictionary(missing => missing.Of.Name, missing => missing.Reason);
        Assert.Equal(["Draft", "New name", "Running index"], state.Result.Lines.Select(line => line.Of.Name));
        Mentions(reasons["Too many"], "§2", "9");
        Mentions(reasons["Gross"], "gross return in EUR", "price return in EUR");
        Mentions(reasons["Edited"], "newer than this comparison");
        Mentions(reasons["Parent: Members"], "Members");
        Assert.Null(state.Result.Lines[0].Figures.TrackingError);
        Assert.True(state.HasNewerData);
    }

    [Fact]
    public void A_parent_can_be_another_index_or_delivered_levels()
    {
        Supply("levels.csv", "date,name,level\n2024-06-03,Wide,500\n2024-06-05,Wide,510");
        RunTo(June(5), "A=110");
        var id = Studio.Copy(Operator, StudioDesk.Blank, "new", "New", "NEW");
        Edit(id, ("count: 50", "count: 2"), ("reviews:", "parent: {series: TOP}\nreviews:"));
        Near(50 / 210.0, Compare(id).Lines[0].Figures.ActiveShare);

        Edit(id, ("{series: TOP}", "{levels: [{name: Wide, kind: price, currency: EUR}]}"));
        var result = Compare(id);

        Near(0.02, result.Lines[1].Figures.Return);
        Assert.Equal((null, null), (result.Lines[0].Figures.ActiveShare, result.Lines[1].Figures.Turnover));
        Assert.Contains(result.Notes, note => note.Contains("without 1 day", StringComparison.Ordinal));
    }

    [Fact]
    public void Levels_with_gaps_give_no_figures_of_risk()
    {
        Supply("levels.csv", "date,name,level\n2024-06-03,Wide,500\n2024-06-05,Wide,490\n2024-06-07,Wide,510");
        RunTo(June(7), "A=90");
        var id = Studio.Copy(Operator, StudioDesk.Blank, "new", "New", "NEW");
        var parent = "parent: {levels: [{name: Wide, kind: price, currency: EUR}]}";
        Edit(id, ("count: 50", "count: 2"), ("reviews:", $"{parent}\nreviews:"));
        Variants.Add(Operator, id, "Broken", $"colour: red\n{Proposal(id).Yaml}");

        var result = Compare(id);

        Near(0.02, result.Lines[1].Figures.Return);
        Assert.All(result.Lines.Select(line => line.Figures), figures =>
            Assert.Null(figures.Volatility ?? figures.MaxDrawdown ?? figures.TrackingError)
        );
        Mentions(result.Notes[^1], "tracking error are not given");
        Assert.StartsWith("Line 1: ", Assert.Single(result.LeftOut).Reason);
    }

    [Fact]
    public void A_comparison_that_is_cancelled_while_it_runs_or_has_no_period_stores_no_result()
    {
        var id = Change();
        Comparisons.Start(Operator, id, June(3));
        AfterUpdateOf("Progress", () => Comparisons.Cancel(Operator, id));
        Drain();
        Assert.Equal(new ComparisonState(TestStatus.Cancelled, June(3)), Comparisons.Get(Operator, id));

        Comparisons.Start(Operator, id, June(4));
        Drain();
        Mentions(Comparisons.Get(Operator, id).Problem, "not two days");
    }

    [Fact]
    public void Only_adopting_a_variant_changes_the_draft_and_it_then_needs_its_own_back_test()
    {
        var id = Test(Change(("count: 3", "count: 4")));
        var seen = Add(id, "Two", "count: 4", "count: 1");
        var two = seen.Yaml.Replace("count: 1", "count: 2", StringComparison.Ordinal);
        var saved = Variants.Save(Hire("otto", Roles.Operator), id, seen.Id, seen.Revision, "Two", two);
        Compare(id);
        Assert.Equal(TestStatus.Done, Proposal(id).Test);
        Refused(() => Variants.Save(Operator, id, seen.Id, seen.Revision, "Two", "mine"), "otto has changed");
        Refused(() => Variants.Adopt(Operator, id, Proposal(id).Revision, seen.Id, seen.Revision), "otto has changed");

        Variants.Adopt(Operator, id, Proposal(id).Revision, saved.Id, saved.Revision);

        Assert.Equal(two, Proposal(id).Yaml);
        Assert.Equal(["olive", "otto"], Proposal(id).Authors);
        Refused(() => Consult(id), "Back-test");
    }

    [Fact]
    public void Variants_are_few_and_named_apart_and_no_text_of_one_is_lost()
    {
        var id = Change();
        var first = Add(id, "One", "count: 3", "count: 1");
        Refused(() => Variants.Add(Operator, id, " ONE ", null), "is taken");
        Refused(() => Variants.Add(Operator, id, "draft", null), "is taken");
        Assert.All("2345", name => Variants.Add(Operator, id, $"{name}", null));
        Refused(() => Variants.Add(Operator, id, "6", null), "5 variants");
        Assert.Throws<NotFoundException>(() => Variants.Get(Operator, Change(), first.Id));

        Variants.Leave(Operator, id, first.Id, first.Revision, "broken");
        Variants.Remove(Operator, id, first.Id);

        var histories = Get<HistoryDesk>();
        Assert.Equal(("broken", first.Yaml), (histories.Text(Operator, id, 2), histories.Text(Operator, id, 3)));
    }

    private DraftVariant Add(int id, string name, string old, string changed) =>
        Variants.Add(Operator, id, name, Proposal(id).Yaml.Replace(old, changed, StringComparison.Ordinal));

    private Comparison Compare(int id)
    {
        Comparisons.Start(Operator, id, June(3));
        Drain();
        var state = Comparisons.Get(Operator, id);
        Assert.Null(state.Problem);
        return state.Result;
    }
}
