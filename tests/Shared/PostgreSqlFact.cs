namespace IndexPortal.Tests;

/// <summary>A test that starts a <see cref="PostgreSqlServer"/>.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class PostgreSqlFactAttribute : FactAttribute
{
    public PostgreSqlFactAttribute() => Skip = PostgreSqlServer.Programs is null ? PostgreSqlServer.Missing : null;
}
