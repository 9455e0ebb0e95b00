namespace IndexPortal.Files.Reading.Cells;

/// <summary>What is known so far of how a column writes its numbers and dates. Null means not settled yet.</summary>
internal sealed class Notation(DecimalMark? givenMark = null, DateOrder? givenOrder = null)
{
    public DecimalMark? Mark { get; private set; } = givenMark;

    public DateOrder? Order { get; private set; } = givenOrder;

    /// <summary>What settled the notation, in words for the message if a later cell disagrees.</summary>
    public string Grounds { get; private set; } = "the option given";

    /// <summary>The currency beside the first of its numbers that has one: a code, or a sign such as $.</summary>
    public string? FirstCurrency { get; set; }

    /// <summary>Why a number format was not followed in the first cell where the row's currency overruled it.</summary>
    public (string Cause, int Line)? OverruledFormat { get; set; }

    /// <summary>Why the mapping's time zone was not followed in the first cell where it gives another day.</summary>
    public (string Cause, int Line)? OverruledZone { get; set; }

    /// <summary>The days that its timestamps in UTC stand for. It is settled at the first of them.</summary>
    public InstantDays? Days { get; set; }

    /// <summary>The grounds where a single cell settles a notation.</summary>
    public static string CellAsGrounds(ReadOnlySpan<char> cell, int line) => $"'{cell}' on line {line}";

    public void Settle(DecimalMark mark, string grounds)
    {
        Mark = mark;
        Grounds = grounds;
    }

    public void Settle(DateOrder order, string grounds)
    {
        Order = order;
        Grounds = grounds;
    }
}
