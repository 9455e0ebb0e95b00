namespace IndexPortal.Files.Reading.Cells;

/// <summary>What is known so far of how a column writes its numbers and dates.</summary>
internal sealed class Notation
{
    public DecimalMark? Mark { get; set; }

    public DateOrder? Order { get; set; }

    /// <summary>What settled it, for the message if a later cell disagrees.</summary>
    public string Grounds { get; set; } = "the option given";
}

/// <summary>One of our columns, and where a file has it.</summary>
/// <param name="Index">-1 for a fixed value, which is then the <paramref name="Source"/>.</param>
/// <param name="Source">The header as the file writes it.</param>
internal sealed record Column(string Name, int Index, string Source)
{
    /// <summary>Shared by all the columns of a wide file.</summary>
    public Notation Notation { get; init; } = new();

    public DateTally Dates { get; } = new();

    public double Scale { get; init; } = 1;

    public IReadOnlyDictionary<string, string>? Translate { get; init; }

    /// <summary>It always holds numbers, so it can vouch for the file's decimal mark.</summary>
    public bool IsNumeric { get; init; }

    public bool IsDate { get; init; }
}

/// <summary>The numbers that a column can hold, inclusive of both ends.</summary>
/// <param name="PercentSign">What a trailing % multiplies by; null where it makes no sense.</param>
internal sealed record NumberRange(double Least, double Most, string Expected, double? PercentSign = null)
{
    private const double Huge = 1e15;

    public static NumberRange Any { get; } = new(-Huge, Huge, "a number of at most 15 digits");

    public static NumberRange NotNegative { get; } = new(0, Huge, "zero or more");

    public static NumberRange Positive { get; } = new(1e-12, Huge, "above zero");

    public static NumberRange Fraction { get; } = new(0, 1, "from 0 to 1, or a percentage with its % sign", 0.01);

    public static NumberRange Percent { get; } = new(0, 100, "a percentage from 0 to 100", 1);
}
