namespace IndexPortal.Engine.Tests.Optimisation;

/// <summary>A test that compares with <see cref="Cvxopt"/>.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class CvxoptFactAttribute : FactAttribute
{
    public CvxoptFactAttribute() => Skip = Cvxopt.IsInstalled ? null : Cvxopt.Missing;
}
