using SymBeam.Symbolic;

namespace SymBeam.Cases.Sheets;

/// <summary>The lines of a text, ended by LF, CR LF or CR, with a look at those ahead.</summary>
internal sealed class LineReader(TextReader text) : IDisposable
{
    public const int LongestLine = 1 << 20;

    private readonly List<string> _ahead = [];
    private char[] _buffer = new char[1 << 9];
    private int _start,
        _end;
    private bool _ended;

    /// <summary>Of the line last read, from 1.</summary>
    public int Number { get; private set; }

    /// <summary>The text's first characters, at least this many if it has them. Call it before reading.</summary>
    public ReadOnlySpan<char> Head(int length)
    {
        while (_end < length && Fill()) { }

        return _buffer.AsSpan(0, _end);
    }

    /// <summary>The line is valid until the next call of either method.</summary>
    public bool Read(out ReadOnlySpan<char> line)
    {
        if (_ahead.Count > 0)
        {
            line = _ahead[0];
            _ahead.RemoveAt(0);
        }
        else if (!Cut(out line))
        {
            return false;
        }

        Number++;
        return true;
    }

    /// <summary>A line still to be read, the next being 0; null past the end.</summary>
    public string? Peek(int index)
    {
        while (_ahead.Count <= index && Cut(out var line))
        {
            _ahead.Add(line.ToString());
        }

        return index < _ahead.Count ? _ahead[index] : null;
    }

    public void Dispose() => text.Dispose();

    private bool Cut(out ReadOnlySpan<char> line)
    {
        while (true)
        {
            var rest = _buffer.AsSpan(_start.._end);
            var length = rest.IndexOfAny('\n', '\r');

            // A CR at the end of what has been read may be half of a CR LF.
            var isWhole = length >= 0 && (rest[length] == '\n' || length < rest.Length - 1);
            if (isWhole || _ended)
            {
                line = length < 0 ? rest : rest[..length];
                _start += Math.Min(rest.Length, line.Length + (rest[line.Length..] is ['\r', '\n', ..] ? 2 : 1));
                return !rest.IsEmpty;
            }

            if (rest.Length > LongestLine)
            {
                throw new ProblemException(
                    $"this row is longer than the limit of {LongestLine} characters, so the rest of the file is not "
                        + "read; check that it is a case file",
                    Number + _ahead.Count + 1,
                    1
                );
            }

            Fill();
        }
    }

    private bool Fill()
    {
        _buffer.AsSpan(_start.._end).CopyTo(_buffer);
        (_start, _end) = (0, _end - _start);
        if (_end == _buffer.Length)
        {
            Array.Resize(ref _buffer, 2 * _buffer.Length);
        }

        var count = _ended ? 0 : text.Read(_buffer.AsSpan(_end));
        _end += count;
        _ended = count == 0;
        return !_ended;
    }
}
