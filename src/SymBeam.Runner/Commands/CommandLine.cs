using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using SymBeam.Runner.Shell;
using SymBeam.Symbolic;
using SymBeam.Symbolic.Syntax;

namespace SymBeam.Runner.Commands;

/// <summary>Parses the arguments, runs the command, and keeps stack traces from the user.</summary>
internal static class CommandLine
{
    public static int Run(string[] args, Terminal terminal)
    {
        try
        {
            try
            {
                return Invoke(args, terminal);
            }
            finally
            {
                terminal.Out.Flush();
            }
        }
        catch (ClosedPipeException)
        {
            return ExitStatus.ClosedPipe;
        }
        catch (Exception) when (terminal.Cancellation.IsCancellationRequested)
        {
            terminal.Error.WriteLine("symbeam: interrupted");
            return ExitStatus.Interrupted;
        }
        catch (Exception failure)
        {
            terminal.Error.WriteLine(
                failure is RefusalException ? failure.Message : Problem.From(failure).Describe(Terminal.ProgramName)
            );
            return ExitStatus.Error;
        }
    }

    private static int Invoke(string[] args, Terminal terminal)
    {
        var strict = new Option<bool>("--strict")
        {
            Description = "Exit with status 2 after any warning.",
            Recursive = true,
        };
        var root = Root(strict);
        var name = AddCommands(root, args, terminal);
        var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        Flag.RequireValues(parsed.CommandResult.Command, args);
        if (parsed.Errors.Count > 0 && parsed.Action is not (HelpWithExamples or ShowVersion))
        {
            throw new RefusalException($"{parsed.Errors[^1].Message.TrimEnd('.')}; see '{name} --help'");
        }

        var status = parsed.Invoke(
            new InvocationConfiguration
            {
                Output = terminal.Out,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
            }
        );
        if (terminal.WarningCount is > 0 and var count && parsed.GetValue(strict))
        {
            throw new RefusalException(
                $"--strict allows no warnings, and there {(count == 1 ? "is 1" : $"are {count}")}"
            );
        }

        return status;
    }

    private static ExampledCommand Root(Option strict) =>
        new(
            Terminal.ProgramName,
            "Derives beam and frame elements in exact algebra, and solves structures with them.",
            "symbeam new --output beam.csv",
            "symbeam run cases",
            "symbeam solve cases/beams-textbook.csv",
            "symbeam derive cubic",
            "symbeam check my-element.toml",
            "symbeam verify matrix.tex",
            "symbeam serve"
        )
        {
            strict,
            new HelpOption { Recursive = true, Action = new HelpWithExamples() },
            new Option<bool>("--version") { Description = "Show the version.", Action = new ShowVersion() },
        };

    /// <summary>Builds only the command that is named, unless all are to be listed. Gives how it is called.</summary>
    private static string AddCommands(Command root, string[] args, Terminal terminal)
    {
        var names = Commands.Select(command => command.Name);
        if (args is not [var first, ..])
        {
            throw new RefusalException($"name a command: {string.Join(", ", names)}; 'symbeam --help' describes them");
        }

        var isOption = first.StartsWith('-');
        foreach (var command in Commands.Where(command => isOption || command.Name == first))
        {
            root.Subcommands.Add(command.Create(terminal));
        }

        if (root.Subcommands.Count == 0)
        {
            throw new RefusalException($"'{first}' is not a command; {Spelling.Advice(first, names)}");
        }

        return isOption ? root.Name : $"{root.Name} {first}";
    }

    private static KnownCommand[] Commands =>
        [
            new("new", terminal => new NewCommand(terminal)),
            new("run", terminal => new RunCommand(terminal)),
            new("solve", terminal => new SolveCommand(terminal)),
            new("influence", terminal => new InfluenceCommand(terminal)),
            new("converge", terminal => new ConvergeCommand(terminal)),
            new("derive", terminal => new DeriveCommand(terminal)),
            new("check", terminal => new CheckCommand(terminal)),
            new("sections", terminal => new SectionsCommand(terminal)),
            new("verify", terminal => new VerifyCommand(terminal)),
            new("serve", terminal => new ServeCommand(terminal)),
        ];

    private sealed record KnownCommand(string Name, Func<Terminal, Command> Create);

    private sealed class HelpWithExamples : SynchronousCommandLineAction
    {
        public override int Invoke(ParseResult parseResult)
        {
            var output = parseResult.InvocationConfiguration.Output;
            new HelpAction().Invoke(parseResult);
            output.WriteLine("Examples:");
            foreach (var example in (parseResult.CommandResult.Command as ExampledCommand)?.Examples ?? [])
            {
                output.WriteLine("  " + example);
            }

            return ExitStatus.Success;
        }
    }

    private sealed class ShowVersion : SynchronousCommandLineAction
    {
        public override int Invoke(ParseResult parseResult)
        {
            parseResult.InvocationConfiguration.Output.WriteLine(
                typeof(CommandLine).Assembly.GetName().Version!.ToString(3)
            );
            return ExitStatus.Success;
        }
    }
}
