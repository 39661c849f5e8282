using Microsoft.Playwright;

namespace SymBeam.Runner.Tests.Web;

/// <summary>A server and a headless Chromium, started by the first test that needs them.</summary>
public sealed class Browser : IAsyncLifetime
{
    public const int Desktop = 1300,
        Phone = 390;

    private static readonly string[] Quiet =
    [
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
    ];

    private readonly Lazy<ServerProcess> _server = new(() => new());
    private readonly Lazy<StaticHost> _site = new(() => new());
    private readonly List<string> _faults = [];
    private IPlaywright _playwright;
    private IBrowser _browser;
    private IBrowserContext _context;

    /// <summary>Script errors and dialogs, which each test takes when it ends.</summary>
    public List<string> TakeFaults()
    {
        List<string> taken = [.. _faults];
        _faults.Clear();
        return taken;
    }

    public async Task<IPage> Blank(int width = Desktop)
    {
        var chromium = Toolchain.Require("chromium", "chromium-browser", "google-chrome");
        _playwright ??= await Playwright.CreateAsync();
        _browser ??= await _playwright.Chromium.LaunchAsync(new() { ExecutablePath = chromium, Args = Quiet });
        await (_context?.CloseAsync() ?? Task.CompletedTask);
        _context = await _browser.NewContextAsync(
            new()
            {
                ViewportSize = new() { Width = width, Height = width > Phone ? 900 : 844 },
                HasTouch = width <= Phone,
            }
        );
        var page = await _context.NewPageAsync();
        Assertions.SetDefaultExpectTimeout(30_000);
        page.PageError += (_, error) => _faults.Add(error);
        page.Dialog += (_, dialog) => _faults.Add($"dialog: {dialog.Message}");
        return page;
    }

    /// <summary>The page, in a browser that has never seen it. Every test of the page gets it here.</summary>
    /// <param name="width">Of the window.</param>
    /// <param name="link">The end of a shared address, from its <c>#</c> on.</param>
    public async Task<IPage> Calculator(int width = Desktop, string link = "")
    {
        var page = await Blank(width);
        await page.GotoAsync((StaticHost.Folder is null ? _server.Value.Address : _site.Value.Address) + link);
        await page.Settled();
        return page;
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        await (_browser?.CloseAsync() ?? Task.CompletedTask);
        _playwright?.Dispose();
        if (_site.IsValueCreated)
        {
            _site.Value.Dispose();
        }

        if (_server.IsValueCreated)
        {
            _server.Value.Dispose();
        }
    }
}
