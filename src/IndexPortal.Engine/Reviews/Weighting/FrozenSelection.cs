using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.Reviews.Weighting;

/// <summary>
/// All that a review carries from its cut-off to its pricing date. It is stored with the index's state in between.
/// </summary>
/// <param name="Selected">The selected companies, in order of id.</param>
/// <param name="Reserve">Those that can be swapped in, in order of id.</param>
/// <param name="Universes">The members of each universe that a weighting step compares with.</param>
/// <param name="Figures">The values that the weighting steps read, by the field's name and then by id.</param>
internal sealed record FrozenSelection(
    IReadOnlyList<Security> Selected,
    IReadOnlyList<Security> Reserve,
    Dictionary<string, IReadOnlyList<Security>> Universes,
    Dictionary<string, Dictionary<string, Value>> Figures
);
