using System.Diagnostics;

namespace SymBeam.Runner.Tests.Web;

/// <summary><c>symbeam serve</c> in a process of its own, from construction to disposal.</summary>
internal sealed class ServerProcess : IDisposable
{
    private readonly Process _process = Tool.Start(["serve", "--port", "0", "--time-limit", "120"], Path.GetTempPath());

    public ServerProcess() => Address = _process.StandardOutput.ReadLine().Split(' ')[1];

    public string Address { get; }

    public void Dispose()
    {
        _process.Kill();
        _process.Dispose();
    }
}
