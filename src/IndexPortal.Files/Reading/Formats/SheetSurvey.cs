using System.Globalization;
using System.Xml;
using IndexPortal.Files.Reading.Cells;

namespace IndexPortal.Files.Reading.Formats;

/// <summary>
/// Goes through the XML of an .xlsx sheet for the cells that the workbook library would get wrong, above all the
/// formulas that failed or were never calculated. There a row is &lt;row&gt;, a cell &lt;c&gt;, its formula &lt;f&gt;
/// and its value &lt;v&gt;. Rows and columns are counted from 0.
/// </summary>
internal sealed class SheetSurvey
{
    private const int LettersInAlphabet = 26;
    private const int BeforeFirst = -1;

    // The types of a cell.
    private const string ErrorType = "e";
    private const string FlagType = "b";
    private const string IsoDateType = "d";
    private const string NumberType = "n";

    private readonly Dictionary<(int Row, int Column), object> corrections = [];

    /// <summary>By column, the last row of the latest array formula. Only its first cell has the formula.</summary>
    private readonly Dictionary<int, int> arrayEnds = [];

    private readonly bool asksForCalculation;
    private int row = BeforeFirst;
    private int column = BeforeFirst;
    private string cellType = NumberType;
    private bool isFormula;

    private SheetSurvey(WorkbookParts parts)
    {
        asksForCalculation = parts.AsksForCalculation;
        IsMisdated = parts.Flag1904 == "true";
    }

    /// <summary>The number of rows down to the last one that has a value or a formula.</summary>
    public int FilledRows { get; private set; }

    /// <summary>Whether a formula has a stored result other than 0, in a workbook that asks to be calculated.</summary>
    public bool HasUnconfirmedResults { get; private set; }

    /// <summary>
    /// Whether the days count from 1904 and the library misses it, since it knows the flag only as 1.
    /// </summary>
    public bool IsMisdated { get; }

    public static SheetSurvey Of(string path, string sheet)
    {
        using var parts = new WorkbookParts(path);
        using var xml = parts.OpenSheet(sheet);
        var survey = new SheetSurvey(parts);
        survey.Read(xml);
        return survey;
    }

    /// <summary>
    /// What a cell holds, if the library would get it wrong. #N/A is not corrected: it means "no value".
    /// </summary>
    public object? Correction(int cellRow, int cellColumn) => corrections.GetValueOrDefault((cellRow, cellColumn));

    /// <summary>The column of a cell such as AB12.</summary>
    private static int ColumnOf(string reference)
    {
        var number = 0;
        foreach (var letter in reference.TakeWhile(char.IsAsciiLetterUpper))
        {
            number = (number * LettersInAlphabet) + (letter - 'A' + 1);
        }

        return number - 1;
    }

    /// <summary>The row of a cell such as AB12, or of a row's number.</summary>
    private static int RowOf(string reference) =>
        int.Parse(reference.AsSpan().TrimStart("ABCDEFGHIJKLMNOPQRSTUVWXYZ"), CultureInfo.InvariantCulture) - 1;

    private static bool IsZero(string value) =>
        double.TryParse(value, CultureInfo.InvariantCulture, out var number) && number == 0;

    private void Read(XmlReader xml)
    {
        var isInValue = false;
        while (xml.Read())
        {
            switch (xml.NodeType)
            {
                case XmlNodeType.Element:
                    Enter(xml);
                    break;
                case XmlNodeType.Text or XmlNodeType.CDATA when isInValue:
                    NoteValue(xml.Value);
                    break;
                case XmlNodeType.EndElement when xml.LocalName == "sheetData":
                    return;
            }

            isInValue = xml.NodeType == XmlNodeType.Element && xml.LocalName == "v" && !xml.IsEmptyElement;
        }
    }

    /// <summary>Takes in an element. A row or cell without a reference, "r", is the one after the last.</summary>
    private void Enter(XmlReader xml)
    {
        switch (xml.LocalName)
        {
            case "row":
                row = xml.GetAttribute("r") is { } number ? RowOf(number) : row + 1;
                column = BeforeFirst;
                break;
            case "c":
                column = xml.GetAttribute("r") is { } reference ? ColumnOf(reference) : column + 1;
                cellType = xml.GetAttribute("t") ?? NumberType;
                isFormula = arrayEnds.GetValueOrDefault(column, BeforeFirst) >= row;
                break;
            case "f":
                NoteFormula(xml);
                FilledRows = Math.Max(FilledRows, row + 1);
                break;
            case "v" or "is":
                FilledRows = Math.Max(FilledRows, row + 1);
                break;
        }
    }

    private void NoteFormula(XmlReader xml)
    {
        isFormula = true;

        // A formula is not calculated until a value follows. One that gives text may rightly have none.
        if (cellType is not ("str" or "inlineStr"))
        {
            corrections[(row, column)] = Marks.NotCalculated;
        }

        if (xml.GetAttribute("t") == "array" && xml.GetAttribute("ref")?.Split(':') is [_, var lastCell])
        {
            var lastColumn = Math.Min(ColumnOf(lastCell), Limits.Columns);
            for (var covered = Math.Max(0, column); covered <= lastColumn; covered++)
            {
                arrayEnds[covered] = RowOf(lastCell);
            }
        }
    }

    private void NoteValue(string value)
    {
        var isUnconfirmed = isFormula && asksForCalculation;
        object? correction = cellType switch
        {
            ErrorType when value != "#N/A" => value,
            FlagType when value == "true" => true,
            IsoDateType when IsMisdated => value,

            // A program that cannot calculate stores 0 for each formula, and leaves the rest to the spreadsheet.
            NumberType when isUnconfirmed && IsZero(value) => Marks.NotCalculated,
            _ => null,
        };
        if (correction is null)
        {
            corrections.Remove((row, column));
            HasUnconfirmedResults |= isUnconfirmed;
        }
        else
        {
            corrections[(row, column)] = correction;
        }
    }
}
