using IndexPortal.App.Commands;

return await CommandLine.RunAsync(args, Terminal.Console(), CancellationToken.None);
