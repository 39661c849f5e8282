using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace SymBeam.Runner.Tests.Web;

/// <summary>What a new user tries first. Expected values are from the beam formulas in the comments.</summary>
[Collection(nameof(Browser))]
public sealed class FirstMinuteTests(Browser browser) : IDisposable
{
    public void Dispose() => Assert.Empty(browser.TakeFaults());

    [SkippableFact]
    public async Task Every_template_opens_in_the_form_and_solves()
    {
        var page = await browser.Calculator();
        foreach (var template in new[] { "Simple span", "Cantilever", "Continuous beam", "Portal", "Truss", "Bridge" })
        {
            await page.Start(template);
            await Expect(page.GetByLabel("Name of the case")).ToHaveValueAsync(template);
            await Expect(page.Locator("#results")).ToContainTextAsync(new Regex("[Rr]eaction"));
            await Expect(page.Locator("#messages p, .message.fail")).ToHaveCountAsync(0);
        }
    }

    [SkippableTheory]
    [InlineData(Browser.Desktop)]
    [InlineData(Browser.Phone)]
    public async Task A_bare_beam_is_led_to_a_result_in_US_units(int width)
    {
        var page = await browser.Calculator(width);
        await page.Start("Bare beam");
        await Expect(page.Locator("#next")).ToHaveTextAsync("Next: Add a support.");
        await page.Enter("Case", ("Units", "US: ft, kip"), ("Length", "10"));
        await page.Press("Add support");
        await page.Enter("Support 1", ("Type", "fixed"));
        await Expect(page.Locator("#next")).ToHaveTextAsync("Next: Add a load.");
        await Expect(page.Locator("#problems p, [aria-invalid]")).ToHaveCountAsync(0);

        await page.Press("Add force");
        await page.Enter("Load 1", ("Force", "2"), ("At", "end"));
        await page.Enter("Segment 1", ("Section", "I given"), ("Material", "A992"), ("Second moment I", "100*2"));
        await Expect(page.Row("Segment 1")).ToContainTextAsync("in⁴");
        await page.GetByLabel("Values at x").FillAsync("10");

        // PL³/3EI = 2 × 120³ / (3 × 29000 × 200)
        await Expect(page.Value("uy")).ToHaveTextAsync("-0.1986 in");
        await page.Enter("Load 1", ("Direction", "↑ up"));
        await Expect(page.Value("uy")).ToHaveTextAsync("0.1986 in");
    }

    [SkippableTheory]
    [InlineData("Simple span", "US: ft, kip")]
    [InlineData("Cantilever", "SI: mm, N")]
    [InlineData("Portal", "US: in, lbf")]
    public async Task No_default_is_refused_after_a_change_of_units(string template, string units)
    {
        var page = await browser.Calculator();
        await page.Start(template);
        await page.Enter("Case", ("Units", units));
        foreach (var load in new[] { "distributed", "force", "couple", "settlement" })
        {
            await page.Press($"Add {load}");
            await Expect(page.Locator("#messages p")).ToHaveCountAsync(0);
        }
    }

    [SkippableFact]
    public async Task A_section_is_found_in_the_tables_by_keyboard()
    {
        var page = await browser.Calculator();
        await page.Open(
            "units,ft,kip\nbeam,length,section,material\n,20,W8X10,A992\n"
                + "supports,at,type\n,0,pinned\n,20,roller\nloads,qy\n,-1\n"
        );
        await page.Field("Segment 1", "Section name").FillAsync("w12x26");
        await Expect(page.GetByRole(AriaRole.Listbox).GetByRole(AriaRole.Option).First).ToContainTextAsync("I 204 in⁴");
        await page.Keys("ArrowDown Enter");
        await Expect(page.Field("Segment 1", "Section name")).ToHaveValueAsync("W12X26");

        // 5wL⁴/384EI = 5 × (1/12) × 240⁴ / (384 × 29000 × 204)
        await Expect(page.Value("uy")).ToHaveTextAsync("-0.6085 in");
    }

    [SkippableFact]
    public async Task A_direction_gives_a_cell_its_sign_and_its_column()
    {
        var page = await browser.Calculator();
        await page.Enter("Load 1", ("Load", "3+1"), ("Load at far end", "2 kN/m"));
        await page.Enter("Load 2", ("Direction", "← left"), ("Load case", "wind"));
        await Expect(page.Locator("#views")).ToHaveValueAsync("Load case wind");
        Assert.EndsWith("loads,at,to,qy,qy2,Fx,load\n,0,6,-(3+1),-2 kN/m,,\n,8,,,,-20,wind\n", await page.Saved());

        await page.Enter("Load 2", ("Force", "-5"));
        await Expect(page.Row("Load 2").GetByText("A minus reverses")).ToBeVisibleAsync();
    }

    [SkippableFact]
    public async Task The_loads_are_a_few_keys_away()
    {
        var page = await browser.Calculator();
        await page.Keys(string.Join(' ', Enumerable.Repeat("Tab", 19)));
        await Expect(page.Field("Load 1", "Load")).ToBeFocusedAsync();
    }

    [SkippableTheory]
    [InlineData(Browser.Desktop)]
    [InlineData(Browser.Phone)]
    public async Task The_diagram_stays_in_view_while_the_last_row_is_edited(int width)
    {
        var page = await browser.Calculator(width);
        await page.Enter("Segment 1", ("Material", "aluminium"), ("Modulus E", "70"));
        await Expect(page.Field("Segment 1", "Modulus E")).ToBeInViewportAsync();
        await Expect(page.Locator("#figure").GetByText("Bending moment")).ToBeInViewportAsync();
    }

    [SkippableFact]
    public async Task Work_outlasts_an_example_and_a_reload()
    {
        var page = await browser.Calculator();
        await page.Enter("Load 2", ("Force", "77"));
        await page.Choose("Examples", "gable.csv");
        await page.ReloadAsync();
        await page.Press("Undo");
        await Expect(page.Field("Load 2", "Force")).ToHaveValueAsync("77");
        await page.Press("Redo");
        await Expect(page.Locator("#sheet")).ToBeVisibleAsync();
        await Expect(page.Locator("#redo")).ToBeDisabledAsync();

        await page.Start("Steel beam with an overhang");
        await Expect(page.Field("Load 2", "Force")).ToHaveValueAsync("77");
    }

    [SkippableFact]
    public async Task A_reload_that_sets_out_with_an_older_address_keeps_the_newer_work()
    {
        var page = await browser.Calculator();
        await page.WaitForFunctionAsync("() => location.hash !== ''");
        var older = await page.EvaluateAsync<string>("location.hash");
        await page.Enter("Load 2", ("Force", "77"));
        await page.WaitForFunctionAsync("older => location.hash !== older", older);
        await page.EvaluateAsync("older => history.replaceState(null, '', older)", older);
        await page.ReloadAsync();
        await page.Settled();
        await Expect(page.Field("Load 2", "Force")).ToHaveValueAsync("77");
    }

    [SkippableFact]
    public async Task The_unit_of_deflection_reaches_the_tables_and_the_report()
    {
        var page = await browser.Calculator();
        await page.Open("units,m,kN\nbeam,length,EI\n,3,1000\nsupports,at,type\n,0,fixed\nloads,at,Fy\n,3,-2\n");
        await page.Choose("Deflection in", "in");

        // PL³/3EI = 18 mm
        await Expect(page.Locator("#results")).ToContainTextAsync("0.708661");
        Assert.Contains("0.7087", await page.Saved("Save report"));
    }

    [SkippableFact]
    public async Task An_empty_field_outlasts_editing_as_text()
    {
        var page = await browser.Calculator();
        await page.Enter("Segment 1", ("More fields for Segment 1", "Foundation"));
        await page.GetByLabel("Edit as text").CheckAsync();
        var editor = page.GetByLabel("Case file");
        await editor.FillAsync((await editor.InputValueAsync()).Replace("-20", "-21"));
        await page.GetByLabel("Edit as text").UncheckAsync();
        await Expect(page.Field("Load 2", "Force")).ToHaveValueAsync("21");
        await Expect(page.Field("Segment 1", "Foundation")).ToHaveValueAsync("");
    }

    [SkippableFact]
    public async Task A_field_that_is_yet_to_be_filled_is_no_error()
    {
        var page = await browser.Calculator();
        await page.Enter("Case", ("Length", ""));
        await Expect(page.Locator("#next")).ToContainTextAsync(new Regex("length", RegexOptions.IgnoreCase));
        await Expect(page.Locator("#problems p, [aria-invalid]")).ToHaveCountAsync(0);
    }
}
