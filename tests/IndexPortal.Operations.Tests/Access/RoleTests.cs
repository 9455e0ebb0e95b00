using System.Reflection;
using System.Security.Claims;

namespace IndexPortal.Operations.Tests.Access;

/// <summary>Every public operation that takes a user, found by reflection, and called with empty arguments.</summary>
public class RoleTests : PortalTest
{
    private static readonly Dictionary<string, Roles> Needs = new Dictionary<Roles, string>
    {
        [Roles.Staff] = """
            ApiKeys.List ApiKeys.Create ApiKeys.Revoke Users.ChangeOwnPassword TaskBoard.Tasks TaskBoard.RecentAlerts
            AuditLog.Search AuditLog.Export AuditLog.Check
            Explainer.Explain Suspensions.Of CorrectionDesk.List CorrectionDesk.Get DeliveryDesk.List DeliveryDesk.Get
            DeliveryDesk.File DeliveryDesk.Mappings
            SecurityDesk.Search SecurityDesk.Get SecurityDesk.Findings DemoHome.NextStep DemoHome.MoveClock
            ExceptionDesk.List ExceptionDesk.Get FeedDesk.List AlertDesk.Recipients
            FindingDesk.List ReviewDesk.Indices ReviewDesk.List ReviewDesk.Get LiveDesk.Overview DemoHome.OpenMarket
            StudioDesk.List StudioDesk.StartingPoints StudioDesk.Get StudioDesk.Preview StudioDesk.Check
            HistoryDesk.Get HistoryDesk.Text HistoryDesk.EarlierTexts VariantDesk.List VariantDesk.Get
            ComparisonDesk.Get
            EveningDesk.Board EveningDesk.Verdicts WithdrawalDesk.Effect PendingChangeDesk.List DiscretionDesk.Unnoted
            PendingChangeDesk.WaitingRename PendingChangeDesk.WaitingToKeep FindingPreview.Of WithdrawalRegister.InForce
            BadEvenings.Staged BadEvenings.Stage BadEvenings.SendRightFile StepDesk.Trial
            """,
        [Roles.Operator] = """
            Suspensions.Keep ActionDesk.Preview ActionDesk.Save DeliveryDesk.ReceiveAsync DeliveryDesk.Preview
            DeliveryDesk.Load DeliveryDesk.SaveMapping
            DeliveryDesk.DeleteMapping ExceptionDesk.Request FeedDesk.PullNow FindingDesk.Accept FindingDesk.Correct
            ReviewDesk.DryRun ReviewDesk.AddExtraordinary ReviewDesk.Move ReviewDesk.Recompute ReviewDesk.SignOff
            WithdrawalDesk.Withdraw FeedDesk.GiveUp
            LiveDesk.Take LiveDesk.Intervene LiveDesk.CorrectRange LiveDesk.ConfirmPrice
            StudioDesk.Copy StudioDesk.Amend StudioDesk.Redraft StudioDesk.Save StudioDesk.StartBackTest
            StudioDesk.CancelBackTest GovernanceDesk.Consult GovernanceDesk.RecordComment GovernanceDesk.Submit
            HistoryDesk.Restore HistoryDesk.KeepAside HistoryDesk.Leave ComparisonDesk.Start ComparisonDesk.Cancel
            VariantDesk.Add VariantDesk.Save VariantDesk.Leave VariantDesk.Remove VariantDesk.Adopt
            """,
        [Roles.Supervisor] = """
            CorrectionDesk.Approve CorrectionDesk.Reject ExceptionDesk.Approve ExceptionDesk.Reject
            GovernanceDesk.Approve GovernanceDesk.Reject EveningDesk.Release EveningDesk.SendBack
            PendingChangeDesk.Approve PendingChangeDesk.Reject DiscretionDesk.Note
            """,
        [Roles.Operator | Roles.Supervisor] = """
            ExceptionDesk.Withdraw GovernanceDesk.Withdraw FindingDesk.WithdrawAcceptance ReviewDesk.WithdrawSignOff
            """,
        [Roles.Administrator] = """
            Users.List Users.Add Users.Change Users.ResetPassword AlertDesk.SendTestAsync
            Users.Attempts Users.AdmitAs Users.AdmitAsNewUser Users.DismissAttempt
            """,
    }
        .SelectMany(pair => pair.Value.Split([' ', '\n']), (pair, name) => (name, pair.Key))
        .ToDictionary();

    private static readonly ILookup<string, MethodInfo> Operations = typeof(Gate)
        .Assembly.GetExportedTypes()
        .Where(type => type != typeof(Gate))
        .SelectMany(type => type.GetMethods())
        .Where(method => method.GetParameters().Any(parameter => parameter.ParameterType == typeof(ClaimsPrincipal)))
        .ToLookup(method => $"{method.DeclaringType.Name}.{method.Name}");

    [Fact]
    public void No_operation_is_missing_from_the_list() =>
        Assert.Equal(Needs.Keys.Order(), Operations.Select(overloads => overloads.Key).Order());

    [Fact]
    public void Someone_who_is_not_signed_in_can_do_nothing() => Assert.Empty(Allowed(new ClaimsPrincipal()));

    [Theory]
    [InlineData(Roles.None)]
    [InlineData(Roles.Operator)]
    [InlineData(Roles.Supervisor)]
    [InlineData(Roles.Administrator)]
    public void A_role_can_do_what_is_listed_for_it_and_nothing_else(Roles role) =>
        Assert.Equal(
            Needs.Where(need => (need.Value & role) != Roles.None).Select(need => need.Key).Order(),
            Allowed(Hire("someone", role))
        );

    /// <summary>Past the gate, empty arguments fail in any way they like.</summary>
    private List<string> Allowed(ClaimsPrincipal user) =>
        [
            .. from overloads in Operations
            where overloads.Any(method => PassesGate(method, user))
            orderby overloads.Key
            select overloads.Key,
        ];

    private bool PassesGate(MethodInfo method, ClaimsPrincipal user)
    {
        var arguments = method
            .GetParameters()
            .Select(parameter => parameter.ParameterType == typeof(ClaimsPrincipal) ? user : (object)null)
            .ToArray();
        var failure = Record.Exception(new Action(() => method.Invoke(Get(method.DeclaringType), arguments)));
        return failure?.InnerException is not AccessDeniedException;
    }
}
