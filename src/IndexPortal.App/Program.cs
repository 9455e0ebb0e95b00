using System.Globalization;
using IndexPortal.App.Commands;

// For when the environment switches cultures on, as SQL Server needs.
CultureInfo.DefaultThreadCurrentCulture = CultureInfo.DefaultThreadCurrentUICulture = CultureInfo.InvariantCulture;
return await CommandLine.RunAsync(args, Terminal.Console(), CancellationToken.None);
