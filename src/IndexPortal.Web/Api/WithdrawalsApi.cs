using System.Security.Claims;
using IndexPortal.Engine.Market;
using IndexPortal.Operations.Access;
using IndexPortal.Operations.Deliveries;
using IndexPortal.Operations.Findings;
using IndexPortal.Operations.Reviews;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace IndexPortal.Web.Api;

/// <summary>The staff API's routes that take back data and decisions.</summary>
internal static class WithdrawalsApi
{
    public static void MapWithdrawals(this RouteGroupBuilder ops)
    {
        ops.MapGet(
            "deliveries/{id:int}/changes",
            (ClaimsPrincipal user, WithdrawalDesk desk, int id, string? subject, int page = 1) =>
                desk.Effect(user, id, page, subject)
        );
        ops.MapPost(
            "deliveries/{id:int}/withdraw",
            (ClaimsPrincipal user, WithdrawalDesk desk, int id, ReasonBody body) => desk.Withdraw(user, id, body.Reason)
        );
        ops.MapPost("deliveries/{id:int}/withdraw-value", WithdrawValue);
        ops.MapPost(
            "findings/{id:int}/withdraw-acceptance",
            (ClaimsPrincipal user, FindingDesk desk, int id, ReasonBody body) =>
                desk.WithdrawAcceptance(user, id, body.Reason)
        );
        ops.MapPost(
            "reviews/{id:int}/withdraw-sign-off",
            (ClaimsPrincipal user, ReviewDesk desk, int id, ReasonBody body) =>
                desk.WithdrawSignOff(user, id, body.Reason)
        );
    }

    private static Delivery WithdrawValue(ClaimsPrincipal user, WithdrawalDesk desk, Gate gate, int id, OneValue body)
    {
        OpsApi.RequireOperator(gate, user);
        if (body.Key is not { Table: { } table, Subject: { } subject, Field: { } field } || !Enum.IsDefined(table))
        {
            throw new BadHttpRequestException(
                "Give the value's 'key' as the delivery's changes list it: 'table', 'subject', 'date' and 'field'."
            );
        }

        return desk.Withdraw(user, id, new DataKey(table, subject, body.Key.Date, field), body.Reason);
    }

    /// <summary>One value of a delivery, as a request names it.</summary>
    private sealed record NamedKey(ChangedTable? Table, string? Subject, DateOnly? Date, string? Field);

    /// <summary>A request to withdraw one value.</summary>
    private sealed record OneValue(NamedKey? Key, string Reason = "");
}
