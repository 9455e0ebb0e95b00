using System.Linq.Expressions;
using IndexPortal.Operations.Storage;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Query;

namespace IndexPortal.Operations.Tests.Support;

/// <summary>
/// Has SQL Server's provider translate each query that any test runs on SQLite. One that it cannot translate fails that
/// test.
/// </summary>
internal sealed class SqlServerTranslation : IQueryExpressionInterceptor
{
    public static SqlServerTranslation Instance { get; } = new();

    public Expression QueryCompilationStarting(Expression queryExpression, QueryExpressionEventData eventData)
    {
        if (eventData.Context.Database.IsSqlite())
        {
            using var db = PortalDb.Unconnected(DatabaseProvider.SqlServer);
            var compilation = db.GetService<IQueryCompilationContextFactory>().Create(async: false);
            var preprocessor = db.GetService<IQueryTranslationPreprocessorFactory>().Create(compilation);
            var translator = db.GetService<IQueryableMethodTranslatingExpressionVisitorFactory>().Create(compilation);
            var postprocessor = db.GetService<IQueryTranslationPostprocessorFactory>().Create(compilation);
            var query = preprocessor.Process(new OnModel(db.Model).Visit(queryExpression));
            postprocessor.Process(translator.Translate(query));
        }

        return queryExpression;
    }

    private sealed class OnModel(IModel model) : ExpressionVisitor
    {
        protected override Expression VisitExtension(Expression node) =>
            node is EntityQueryRootExpression root
                ? new EntityQueryRootExpression(model.FindEntityType(root.EntityType.ClrType))
                : base.VisitExtension(node);
    }
}
