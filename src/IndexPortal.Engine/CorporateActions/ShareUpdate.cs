using IndexPortal.Engine.Market;

namespace IndexPortal.Engine.CorporateActions;

/// <summary>A constituent whose shares and free float are brought up to date at the open of a day.</summary>
internal sealed record ShareUpdate(Security Security, DateOnly From);
