using System.Text.Json.Nodes;

namespace IndexPortal.Operations.Alerts.Sending;

/// <summary>The JSON that is posted for an alert, in each format.</summary>
internal static class WebhookBodies
{
    // Teams takes 28 KB in a message, and a character can need six bytes in JSON.
    private const int MostCardTitleCharacters = 400;
    private const int MostCardDetailCharacters = 3000;

    public static JsonObject Of(Alert alert, AlertSettings settings)
    {
        var link = settings.LinkTo(alert);
        return settings.WebhookFormat == WebhookFormat.Teams ? TeamsMessage(alert, link) : Fields(alert, link);
    }

    /// <summary>The field "text" is the only one that chat services show, so it has the link too.</summary>
    private static JsonObject Fields(Alert alert, string link)
    {
        var text = $"{alert.Title}. {alert.Detail}";
        return new JsonObject
        {
            ["id"] = alert.Id,
            ["title"] = alert.Title,
            ["detail"] = alert.Detail,
            ["link"] = link,
            ["time"] = alert.RaisedAt,
            ["text"] = SettingsSection.IsHttpUrl(link) ? $"{text} {link}" : text,
        };
    }

    private static JsonObject TeamsMessage(Alert alert, string link)
    {
        var attachment = new JsonObject
        {
            ["contentType"] = "application/vnd.microsoft.card.adaptive",
            ["contentUrl"] = null,
            ["content"] = Card(alert, link),
        };
        return new JsonObject { ["type"] = "message", ["attachments"] = new JsonArray(attachment) };
    }

    /// <summary>An Adaptive Card. It has a button only if the link is a whole address.</summary>
    private static JsonObject Card(Alert alert, string link)
    {
        var title = Paragraph(ServerWords.Cut(alert.Title, MostCardTitleCharacters), weight: "bolder");
        var detail = Paragraph(ServerWords.Cut(alert.Detail, MostCardDetailCharacters), weight: "default");
        var card = new JsonObject
        {
            ["$schema"] = "http://adaptivecards.io/schemas/adaptive-card.json",
            ["type"] = "AdaptiveCard",
            ["version"] = "1.2",
            ["body"] = alert.Detail == "" ? new JsonArray(title) : new JsonArray(title, detail),
        };
        if (SettingsSection.IsHttpUrl(link))
        {
            var button = new JsonObject
            {
                ["type"] = "Action.OpenUrl",
                ["title"] = "Open in IndexPortal",
                ["url"] = link,
            };
            card["actions"] = new JsonArray(button);
        }

        return card;
    }

    /// <summary>Text that is shown as it is. A TextBlock would read a file's name or a note as Markdown.</summary>
    private static JsonObject Paragraph(string text, string weight)
    {
        var run = new JsonObject
        {
            ["type"] = "TextRun",
            ["text"] = text,
            ["weight"] = weight,
        };
        return new JsonObject { ["type"] = "RichTextBlock", ["inlines"] = new JsonArray(run) };
    }
}
