using static IndexPortal.Files.RuleBooks.Shapes;

namespace IndexPortal.Files.RuleBooks;

/// <summary>The part of <see cref="RuleBookFormat"/> that describes one entry under 'series'.</summary>
internal static class SeriesShape
{
    public static Shape Series =>
        Map([
            Required("code", Text),
            Required("name", Text),
            .. EachOptional(Text, "isin", "bloomberg", "reuters", "published_since", "base_date", "of"),
            Required("kind", Kinds),
            Optional("currency", Text),
            Optional("starts", OneOf("with_index", "on_base_date")),
            .. EachOptional(Number, "base_value", "points", "rate", "factor", "days_in_year", "hedge_ratio"),
            Optional("interest", Text),
            Optional("open_forward_at", OneOf("interpolated", "spot")),
            Optional("own_code", Flag),
        ]);

    private static Shape Kinds =>
        OneOf("price", "net", "gross", "decrement", "hedged", "leveraged", "excess_return", "converted");
}
