namespace IndexPortal.App.Tests.Support;

/// <summary>
/// The trait of a test that takes about a minute. A plain "dotnet test" leaves those out, so that it stays under ten
/// minutes on two cores. "dotnet test --filter Suite=Slow" runs them, and so does CI.
/// </summary>
public static class Suite
{
    public const string Name = "Suite";
    public const string Slow = "Slow";
}
