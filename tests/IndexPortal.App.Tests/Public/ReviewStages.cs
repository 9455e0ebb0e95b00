namespace IndexPortal.App.Tests.Public;

/// <summary>
/// A <see cref="TinyHome"/> at each stage of its review of 2022, for the tests of what the public may see by then.
/// Starting a portal takes seconds, so each is started once, when a test first asks for it.
/// </summary>
public sealed class ReviewStages : IAsyncLifetime
{
    public const string Collection = "The stages of a review";

    /// <summary>What the label tests need besides. A has revenue from coal.</summary>
    private static readonly string LabelResearch =
        "date,id,scope2,scope3,debt,coal_revenue_pct\n"
        + string.Concat("ABCDE".Select(id => $"2021-01-04,{id},0,0,0,{(id == 'A' ? "12.34" : "0")}\n"));

    private readonly Lazy<Task<TinyHome>> computed = new(() => TinyHome.StartAsync(21));
    private readonly Lazy<Task<TinyHome>> selected = new(() => TinyHome.StartAsync(27, moreResearch: LabelResearch));
    private readonly Lazy<Task<TinyHome>> composed = new(() =>
        TinyHome.StartAsync(28, new() { ["Site__ShowResearch"] = "true" }, LabelResearch)
    );

    /// <summary>On 21 June nothing is announced.</summary>
    internal Task<TinyHome> Computed => computed.Value;

    /// <summary>On 27 June the selection is announced. The review is priced, which is not public.</summary>
    internal Task<TinyHome> SelectionAnnounced => selected.Value;

    /// <summary>On 28 June the composition is announced. This home has the setting that shows research.</summary>
    internal Task<TinyHome> CompositionAnnouncedWithResearch => composed.Value;

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        foreach (var home in new[] { computed, selected, composed }.Where(home => home.IsValueCreated))
        {
            (await home.Value).Dispose();
        }
    }
}

[CollectionDefinition(ReviewStages.Collection)]
public sealed class ReviewStageUsers : ICollectionFixture<ReviewStages>;
