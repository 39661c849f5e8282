using static SymBeam.Runner.Tests.Cases.Sample;

namespace SymBeam.Runner.Tests.Cases;

/// <summary>Likely slips run as they always did, with a warning. Honest files draw none.</summary>
public class WarningTests
{
    private const string Held = "supports,at,type\n,start,pinned\n,end,roller\n";
    private const string Us = "units,ft,kip\nbeam,length,E,I\n,20,29000 ksi,204 in^4\n" + Held;
    private const string Si = "units,m,kN\nbeam,length,E,I,A\n,6,210e6,8.356e-5,5.38e-3\n" + Held;

    public static TheoryData<string> Files =>
        [.. Directory.GetFiles(Repository.PathOf("tests/data/warned")).Select(Path.GetFileName).Order()];

    [Theory]
    [MemberData(nameof(Files))]
    public void A_slip_is_warned_of_everywhere_and_fails_a_strict_run(string name)
    {
        using var scratch = new Scratch();
        var path = Repository.PathOf($"tests/data/warned/{name}");
        var words = File.ReadLines(path).First().Split(':', 2)[1].Split('|', StringSplitOptions.TrimEntries);
        var run = Cli.Run("solve", path, "--plot", scratch.PathOf("a.svg"), "--report", scratch.PathOf("a.html"));
        Assert.Equal(0, run.Exit);
        Assert.All(words, word => Assert.Contains(word, run.Error.Split(": warning: ", 2)[1]));
        Assert.Contains("Warning", File.ReadAllText(scratch.PathOf("a.svg")));
        Assert.Contains("warning", File.ReadAllText(scratch.PathOf("a.html")));
        Assert.All(["run", "solve"], command => Assert.Equal(2, Cli.Run(command, path, "--strict").Exit));
        Assert.EndsWith("1 passed, 0 failed\n", Cli.Run("run", path, "--strict").Out);
    }

    [Fact]
    public void The_suites_and_examples_draw_none() =>
        Assert.DoesNotContain(
            "warning",
            Cli.Run([
                "run",
                Repository.PathOf("cases"),
                .. Directory
                    .GetFiles(Repository.PathOf("docs/examples"), "*.csv")
                    .Where(path => !path.EndsWith("slip.csv", StringComparison.Ordinal)),
            ]).Error
        );

    [Theory]
    [InlineData(Us + "loads,at,Fy\n,10-6,-1\n", "10'-6\"")]
    [InlineData(Us + "loads,at,Fy\n,10,-1-1/2\n", "-1.5")]
    [InlineData("parameters,a\n,10-6\n" + Us + "loads,at,Fy\n,a,-1\n", "10'-6\"")]
    [InlineData(Si + "loads,at [ft],Fy\n,10-6,-1\n", "10'-6\"")]
    [InlineData(Us + "loads,at,Fy,note\n,10,-2,500\n", "-2500")]
    [InlineData(Si + "loads,at,Fx,Fy\n,3,-1,500\n", "-1500")]
    [InlineData(Us + "loads,qy,qy2\n,-1,200\n", "-1200")]
    [InlineData(Us + "loads,at,Fy,Mz\n,10,-20,100,\n", "-20100")]
    [InlineData(Si + "loads,at,Fy,qy\n,3,-2,5\n", "-2.5")]
    [InlineData(Loaded + "expect,quantity,at,value,tolerance\n,RFy,0,6,667\n", "6667")]
    [InlineData("units,ft,kip\nbeam,length,E,I\n,20,29000,204 in^4\n" + Held, "29000 ksi")]
    [InlineData("units,ft,lbf\nbeam,length,E,I\n,20,29e6,204 in^4\n" + Held, "29e6 psi")]
    [InlineData("units,m,kN\nbeam,length,E,I\n,6,210,8e-5\n" + Held, "210 GPa")]
    [InlineData("units,m,kN\nbeam,length,E,I\n,6,210000,8e-5\n" + Held, "210000 MPa")]
    [InlineData("units,mm,N\nbeam,length,E,I\n,6000,2.1e11,8e7\n" + Held, "2.1e11 Pa")]
    [InlineData("units,mm,N\nbeam,length,E,I\n,6000,210000,8356\n" + Held, "8356 cm^4")]
    [InlineData("units,m,kN\nbeam,length,E,I\n,6,210 GPa,8356\n" + Held, "8356 cm^4")]
    [InlineData("units,m,kN\nparameters,Ix\n,8356\nbeam,length,E,I\n,6,210 GPa,Ix\n" + Held, "8356 cm^4")]
    [InlineData("units,ft,kip\nbeam,length,E,I,A\n,20,29000 ksi,204 in^4,7.65\n" + Held, "7.65 in^2")]
    [InlineData("units,ft,lbf\nbeam,length,E,shape,b,h\n,12,1600 ksi,rect,1.5,9.25\n" + Held, "9.25 in")]
    [InlineData("units,mm,N\nbeam,length,E,shape,b,h\n,6000,11000,rect,0.1,0.3\n" + Held, "0.3 m")]
    [InlineData("units,m,kN\nbeam,length,EI,A,rho\n,6,1000,0.005,7850\n" + Held, "7850 kg/m^3")]
    [InlineData(
        "units,mm,N\nbeam,length,section,material\n,6000,IPE300,S355\n" + Held + "loads,gy\n,-9.81\n",
        "9.81 m/s^2"
    )]
    [InlineData("units,m,kN\nbeam,length,section,material\n,6,IPE300,S355\n" + Held + "loads,gy\n,9.81\n", "-9.81")]
    [InlineData("beam;length;EI\n;6;25.000\nsupports;at;type\n;0;fixed\n", "25000")]
    [InlineData(Si + "loads,at,uy\n,0,-10\n", "-10 mm")]
    [InlineData("beam,length,EI,alpha\n,6,1000,12\n" + Held, "12e-6")]
    [InlineData("beam,length,EI,EA\n,6,1,1\nsupports,at,type,angle\n,0,pinned,\n,6,roller,0.5236\n", "rad")]
    [InlineData("beam,length,EI,EA\n,6,1,1\nsupports,at,type,angle\n,0,pinned,\n,6,roller,pi/6\n", "rad")]
    [InlineData(Span + "loads,load,qy\n,Dead,-1\n,dead,-2\n", "'Dead'")]
    [InlineData(Loaded + "expect,quantity,value\n,max deflection,<= 0.001\n", "absmax deflection")]
    [InlineData(Loaded + "expect,quantity,at,value\n,deflection,mid,<= 0.001\n", ">= -0.001")]
    public void The_other_reading_is_shown(string text, string other)
    {
        var run = Run(text);
        Assert.True(run.Exit == 0, run.Error);
        Assert.Contains(other, run.Error.Split(": warning: ", 2)[^1]);
    }

    [Fact]
    public void A_doubt_about_a_row_of_parameters_is_told_for_its_own_run()
    {
        var run = Run("parameters;k\n;3000\n;25.000\n;4000\nbeam;length;EI\n;6;k\nsupports;at;type\n;0;fixed\n");
        Assert.Contains("25000", Assert.Single(run.Error.Split(": warning: ")[1..]));
        Assert.Contains(":3:2: ", run.Error);
    }

    [Theory]
    [InlineData("beam;length;EI\n;6.5;25.000\nsupports;at;type\n;0;fixed\n")]
    [InlineData(Si + "loads,at,Fy\n,6-2,-1\n")]
    [InlineData(Us + "loads,at,Fy\n,20 - 6,10-12\n,20-15,-1\n")]
    [InlineData(Us + "loads,at,Fy,Mz\n,10,-10,100\n,2,500,\n")]
    [InlineData("beam,length,EI,note\n,6,500,1\n" + Held + "loads,at,Fx,Fy\n,2,0,100\n")]
    [InlineData(
        "units,mm,N\nbeam,length,E,shape,b,h\n,900,11000,rect,100,300\n" + Held + "loads,at,to,qy\n,1,500,-1\n"
    )]
    [InlineData("units,m,kN\nbeam,length,E,I,A\n,60,35e6,12,8.5\n" + Held)]
    [InlineData("units,m,kN\nbeam,length,E,I,A\n,4,1,1,1e6\n" + Held)]
    [InlineData("units,m,N\nbeam,length,E,shape,b,h\n,0.3,2e11,rect,0.02,0.001\n" + Held)]
    [InlineData("units,in,kip\nbeam,length,E,I,A\n,240,29000,204,7.65\n" + Held)]
    [InlineData("beam,length,E,I\n,20,29000,204\n" + Held)]
    [InlineData("units,m,kN\nbeam,length,E,shape,b,h\n,3,11 GPa,rect,0.3,0.1\n" + Held)]
    [InlineData(Span + "loads,load,qy\n,g,-1\n,G,-2\n")]
    public void An_honest_file_draws_none(string text) =>
        Assert.Equal((0, ""), Run(text, "--strict") is var run ? (run.Exit, run.Error) : default);
}
