using System.Net;
using System.Net.Http.Json;
using System.Text.Json;

namespace IndexPortal.App.Tests.Staff;

/// <summary>Calls of the staff API. A route is what follows /api/v1/ops/.</summary>
internal static class StaffCalls
{
    private const string Root = "/api/v1/ops/";

    public static Task<JsonElement> ReadAsync(this HttpClient staff, string route) =>
        staff.GetFromJsonAsync<JsonElement>(Root + route);

    /// <summary>Posts, and requires a 200.</summary>
    /// <returns>The answer; undefined if it has no body.</returns>
    public static async Task<JsonElement> CallAsync(this HttpClient staff, string route, object body) =>
        await AcceptedAsync(await staff.PostAsJsonAsync(Root + route, body));

    /// <summary>Posts, and requires a refusal with that status.</summary>
    /// <returns>The reason that it gives.</returns>
    public static async Task<string> RefusedAsync(
        this HttpClient staff,
        string route,
        object body,
        HttpStatusCode status = HttpStatusCode.UnprocessableEntity
    )
    {
        var answer = await staff.PostAsJsonAsync(Root + route, body);
        Assert.Equal(status, answer.StatusCode);
        return (await answer.Content.ReadFromJsonAsync<JsonElement>()).Text("detail");
    }

    public static async Task<JsonElement> DeliverAsync(this HttpClient staff, string fileName, string text)
    {
        using var form = new MultipartFormDataContent { { new StringContent(text), "file", fileName } };
        return await AcceptedAsync(await staff.PostAsync(Root + "deliveries", form));
    }

    /// <summary>Reads a route until its answer meets the condition, and returns that answer.</summary>
    public static async Task<JsonElement> AwaitAsync(
        this HttpClient staff,
        Portal portal,
        string route,
        Func<JsonElement, bool> condition
    )
    {
        var answer = default(JsonElement);
        await portal.UntilAsync(
            async () =>
            {
                answer = await staff.ReadAsync(route);
                return condition(answer);
            },
            route
        );
        return answer;
    }

    /// <summary>What lies at a path of names, such as "record.verdict".</summary>
    public static JsonElement At(this JsonElement element, string path) =>
        path.Split('.').Aggregate(element, (parent, name) => parent.GetProperty(name));

    public static string Text(this JsonElement element, string path) => element.At(path).GetString();

    private static async Task<JsonElement> AcceptedAsync(HttpResponseMessage answer)
    {
        var body = await answer.Content.ReadAsStringAsync();
        Assert.True(answer.StatusCode == HttpStatusCode.OK, $"{answer.StatusCode}: {body}");
        return body.Length == 0 ? default : JsonSerializer.Deserialize<JsonElement>(body);
    }
}
