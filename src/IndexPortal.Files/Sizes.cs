namespace IndexPortal.Files;

/// <summary>Units of memory and of file size, in bytes.</summary>
internal static class Sizes
{
    public const int Kilobyte = 1024;
    public const int Megabyte = 1024 * Kilobyte;
    public const long Gigabyte = 1024L * Megabyte;
}
