using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.RuleBooks;

/// <summary>A rating that takes a constituent out between reviews.</summary>
internal sealed class RatingExit(Setting setting)
{
    public string Section { get; } = setting.Section();

    /// <summary>The research field that holds the rating.</summary>
    public string Field { get; } = setting["field"].Text();

    public string Rating { get; } = setting["is"].Text();

    /// <summary>The trading days from a rating to the first day on which the constituent is out.</summary>
    public int OutAfter { get; } = setting["out_after_trading_days"].Whole(least: 1, most: 60);

    public bool Matches(Value value) => Rating.Equals(value.Text, StringComparison.OrdinalIgnoreCase);
}
