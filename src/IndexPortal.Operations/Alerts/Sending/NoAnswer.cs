namespace IndexPortal.Operations.Alerts.Sending;

/// <summary>Words the failures in which a server gave no answer at all.</summary>
internal static class NoAnswer
{
    /// <param name="server">The subject of the sentence, such as "The webhook".</param>
    /// <param name="keys">The settings that say where the server is.</param>
    public static string From(string server, Exception error, ServerTrust trust, string keys)
    {
        if (trust.Refusal is { } refusal)
        {
            return $"{server}'s certificate {refusal}";
        }

        var remedy = $"Check that it is running, and check {keys}.";
        if (error is OperationCanceledException)
        {
            return $"{server} did not answer within {SendingRound.TimeoutSeconds} seconds. {remedy}";
        }

        return $"{server} cannot be reached: {ServerWords.Tidy(error.GetBaseException().Message)}. {remedy}";
    }
}
