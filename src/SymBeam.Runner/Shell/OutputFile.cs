using System.Diagnostics.CodeAnalysis;
using SymBeam.Cases;

namespace SymBeam.Runner.Shell;

/// <summary>
/// Writes a file whole or not at all, and never over an input. Pipes and devices are written as they are.
/// </summary>
internal static class OutputFile
{
    private static readonly HashSet<string> Unfinished = [];

    /// <summary>Removes the temporary files of writes that will not be finished.</summary>
    public static void Abandon()
    {
        lock (Unfinished)
        {
            Unfinished.Where(File.Exists).ToList().ForEach(File.Delete);
        }
    }

    public static bool IsStandard([NotNullWhen(false)] string? path) => path is null or "-";

    /// <summary>Refuses an output that is one of the inputs so far, or is any case file.</summary>
    public static void Guard(Terminal terminal, string? path)
    {
        if (path is "")
        {
            throw new RefusalException("cannot write '': the name is empty; name a file");
        }

        FileIdentity? Identify(string name, int descriptor) =>
            name == "-" ? terminal.FileOf(descriptor) : FileIdentity.Of(name);
        if (Identify(path ?? "-", descriptor: 1) is not { IsRegular: true } output)
        {
            return;
        }

        var shown = IsStandard(path) ? "standard output" : $"'{path}'";
        if (terminal.Inputs.Keys.Any(input => input.Length > 0 && Identify(input, descriptor: 0) == output))
        {
            throw new RefusalException(
                $"{shown} is an input, and would be overwritten; name another file for the output"
            );
        }

        if (
            !IsStandard(path)
            && File.Exists(path)
            && !InputFile.IsOurs(terminal, path)
            && CaseFile.FromStream(path, () => InputFile.Open(path)).HasTables()
        )
        {
            throw new RefusalException(
                $"{shown} is a case file, and would be overwritten; name another file for the output"
            );
        }
    }

    public static void Write(Terminal terminal, string? path, string text) => Write(terminal, path, writer =>
        {
            writer.Write(text);
            return true;
        });

    /// <param name="terminal">The streams.</param>
    /// <param name="path">Null or <c>-</c> for standard output.</param>
    /// <param name="write">Gives whether it wrote anything that is worth an older file.</param>
    public static void Write(Terminal terminal, string? path, Func<TextWriter, bool> write)
    {
        if (IsStandard(path))
        {
            write(terminal.Out);
            return;
        }

        // Opened again by a name such as /dev/stdout, a log would be emptied.
        var identity = FileIdentity.Of(path);
        if (identity == terminal.FileOf(1) || identity == terminal.FileOf(2))
        {
            write(identity == terminal.FileOf(1) ? terminal.Out : terminal.Error);
            return;
        }

        Explained(path, () =>
        {
            if (identity.IsRegular && !NamesDescriptor(path))
            {
                Replace(path, file => WriteText(terminal, path, file, write));
                return;
            }

            var mode = identity.IsRegular ? FileMode.Append : FileMode.Open;
            using var writer = Writer(new FileStream(path, mode, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0));
            write(writer);
        });
    }

    /// <summary>Gives an input new content, which is what the user asked for.</summary>
    public static void Rewrite(string path, byte[] content) => Explained(path, () => Replace(path, file =>
            {
                file.Write(content);
                return true;
            }));

    private static void Explained(string path, Action write)
    {
        try
        {
            write();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            var cause = failure switch
            {
                DirectoryNotFoundException => "its folder does not exist",
                _ when Directory.Exists(path) => "it is a folder",
                UnauthorizedAccessException => "permission is denied",
                _ => failure.Message.TrimEnd('.'),
            };
            throw new RefusalException($"cannot write '{path}': {cause}; name another file");
        }
    }

    private static bool NamesDescriptor(string path) =>
        Path.GetDirectoryName(Path.GetFullPath(path)) is "/dev/fd" or "/proc/self/fd";

    private static StreamWriter Writer(Stream stream) => new(stream, Terminal.Utf8, 1 << 16) { NewLine = "\n" };

    /// <summary>Gives whether the new file is to take the place of the one at the path.</summary>
    private static bool WriteText(Terminal terminal, string path, Stream file, Func<TextWriter, bool> write)
    {
        var writer = Writer(file);
        var hasResults = write(writer);
        writer.Flush();
        if (!hasResults && File.Exists(path))
        {
            terminal.Error.WriteLine($"{Terminal.ProgramName}: there are no results, so '{path}' is left as it was");
            return false;
        }

        // A case may have named more inputs since the start.
        Guard(terminal, path);
        return hasResults || file.Length > 0;
    }

    private static void Replace(string path, Func<Stream, bool> write)
    {
        var target = FileIdentity.FinalPath(path);
        var temporary = Path.Join(Path.GetDirectoryName(target), $".symbeam-{Path.GetRandomFileName()}.tmp");
        Track(files => files.Add(temporary));
        try
        {
            bool isKept;
            using (var file = File.Exists(target) ? CreateLike(target, temporary) : File.Create(temporary))
            {
                isKept = write(file);
            }

            if (isKept)
            {
                File.Move(temporary, target, overwrite: true);
            }
        }
        finally
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }

            Track(files => files.Remove(temporary));
        }
    }

    /// <summary>
    /// A new file with the permissions of the one that it will replace, and its owner if that is allowed.
    /// </summary>
    private static FileStream CreateLike(string model, string path)
    {
        // Renaming would replace even a read-only file.
        File.Open(model, FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
        if (OperatingSystem.IsWindows())
        {
            return File.Create(path);
        }

        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.Write,
            UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite,
        };
        var file = new FileStream(path, options);
        if (Unix.Stat(model, out var status) == 0)
        {
            _ = Unix.ChangeOwner((int)file.SafeFileHandle.DangerousGetHandle(), status.User, status.Group);
        }

        File.SetUnixFileMode(file.SafeFileHandle, File.GetUnixFileMode(model));
        return file;
    }

    private static void Track(Action<HashSet<string>> change)
    {
        lock (Unfinished)
        {
            change(Unfinished);
        }
    }
}
