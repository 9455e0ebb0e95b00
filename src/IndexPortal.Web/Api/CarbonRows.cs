using IndexPortal.Engine;
using IndexPortal.Engine.Analytics.Carbon;
using IndexPortal.Files.Writing;
using IndexPortal.Operations.Publication;

namespace IndexPortal.Web.Api;

/// <summary>A row of a carbon table. Its columns in a download are its fields in JSON.</summary>
internal interface ICarbonRow
{
    static abstract IReadOnlyList<SheetColumn> Columns { get; }

    object?[] Cells();
}

/// <summary>One bar of a year's waterfall.</summary>
/// <param name="Part">"start", a cause, causes that are merged with "+" between them, or "end".</param>
internal sealed record CarbonChangeJson(DateOnly? From, DateOnly To, string Part, double Intensity, string Basis)
    : ICarbonRow
{
    public static IReadOnlyList<SheetColumn> Columns { get; } =
    [new("from"), new("to"), new("part"), new("intensity", CarbonClose.Decimals), new("basis")];

    public object?[] Cells() => [From, To, Part, Intensity, Basis];
}

/// <summary>One bar of the waterfall from the parent to the index.</summary>
/// <param name="Part">"parent", a cause, causes that are merged with "+" between them, or "index".</param>
internal sealed record CarbonGapJson(DateOnly Date, string Part, double Intensity, string? Parent, string Basis)
    : ICarbonRow
{
    public static IReadOnlyList<SheetColumn> Columns { get; } =
    [new("date"), new("part"), new("intensity", CarbonClose.Decimals), new("parent"), new("basis")];

    public object?[] Cells() => [Date, Part, Intensity, Parent, Basis];
}

/// <summary>The carbon of the index and of its parent at one close.</summary>
internal sealed record CarbonEmissionsJson(
    DateOnly Date,
    double? Intensity,
    double? OwnedTonnes,
    double Coverage,
    double? ParentIntensity,
    double? ParentOwnedTonnes,
    double? ParentCoverage,
    string? Parent,
    string Basis
) : ICarbonRow
{
    public static IReadOnlyList<SheetColumn> Columns { get; } =
    [
        new("date"),
        new("intensity", CarbonClose.Decimals),
        new("owned_tonnes", CarbonClose.Decimals),
        new("coverage"),
        new("parent_intensity", CarbonClose.Decimals),
        new("parent_owned_tonnes", CarbonClose.Decimals),
        new("parent_coverage"),
        new("parent"),
        new("basis"),
    ];

    public object?[] Cells() =>
        [Date, Intensity, OwnedTonnes, Coverage, ParentIntensity, ParentOwnedTonnes, ParentCoverage, Parent, Basis];
}

/// <summary>One year of the path ahead.</summary>
/// <param name="Kind">"rule_book" for the rule book's limit, or "reference" for a path that binds nobody.</param>
internal sealed record CarbonPathJson(int Year, double Intensity, string Kind, double YearlyCut, string Basis)
    : ICarbonRow
{
    public static IReadOnlyList<SheetColumn> Columns { get; } =
    [new("year", Decimals: 0), new("intensity", CarbonClose.Decimals), new("kind"), new("yearly_cut"), new("basis")];

    public object?[] Cells() => [(double)Year, Intensity, Kind, YearlyCut, Basis];
}

/// <summary>One of the site's intensities for the index, with what it measures.</summary>
internal sealed record CarbonMeasureJson(CarbonSource Source, DateOnly Date, double Value, string Measure, string Basis)
    : ICarbonRow
{
    public static IReadOnlyList<SheetColumn> Columns { get; } =
    [new("source"), new("date"), new("value", CarbonClose.Decimals), new("measure"), new("basis")];

    public object?[] Cells() => [Source.Name(), Date, Value, Measure, Basis];
}
