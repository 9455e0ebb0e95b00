using System.Globalization;
using IndexPortal.App.Commands;

// The program is built without cultures, but the environment can switch them on, as SQL Server needs.
// Even then, no result may depend on the machine's.
CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
CultureInfo.DefaultThreadCurrentUICulture = CultureInfo.InvariantCulture;
return await CommandLine.RunAsync(args, Terminal.Console(), CancellationToken.None);
