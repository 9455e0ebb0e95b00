using IndexPortal.Engine.Market.Tables;

namespace IndexPortal.Engine.Market.Assembly;

/// <summary>A row's name for a security. The date matters, since a ticker can pass to another company.</summary>
internal readonly record struct Mention(string Name, DateOnly Date, Origin Origin);
