namespace IndexPortal.Files.Reading.Blocks;

/// <summary>
/// Says that a file cannot be read in blocks, or has a mistake. The file is then read again row by row, so that every
/// message comes from one reader.
/// </summary>
internal sealed class StartAgainException : Exception;
