namespace IndexPortal.Engine.Market.Tables;

/// <summary>Where a row came from. Line 0 means the source has no lines.</summary>
public readonly record struct Origin(string File, int Line)
{
    public override string ToString() => Line > 0 ? $"{File}, line {Line}" : File;
}
