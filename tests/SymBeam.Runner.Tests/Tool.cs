using System.Diagnostics;

namespace SymBeam.Runner.Tests;

/// <summary>The program as a process: the native file if SYMBEAM_NATIVE names one, or else this build.</summary>
internal static class Tool
{
    public static string Native => Environment.GetEnvironmentVariable("SYMBEAM_NATIVE");

    /// <summary>The words that start it.</summary>
    public static string[] Command =>
        Native is null ? [Spawn.Dotnet, Path.Combine(AppContext.BaseDirectory, "symbeam.dll")] : [Native];

    public static Process Start(IEnumerable<string> arguments, string folder) =>
        Spawn.Start(Command[0], [.. Command[1..], .. arguments], folder);

    public static Spawn Run(IEnumerable<string> arguments, string folder, params (string, string)[] environment) =>
        Spawn.Run(Command[0], [.. Command[1..], .. arguments], folder, environment);
}
