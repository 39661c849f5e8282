using System.Text;
using SymBeam.Cases.Sheets;
using SymBeam.Cases.Values;
using SymBeam.Symbolic;

namespace SymBeam.Cases;

/// <summary>
/// The one place where users' files are decoded: UTF-8, UTF-16 and UTF-32, with or without a byte-order mark. Bytes
/// that are not UTF-8 are Windows-1252.
/// </summary>
public static class TextFile
{
    internal const int HeadLength = 4096;

    private const int LargestWholeFile = 4 << 20;

    /// <summary>The text of a small file, such as a formulation or a printed matrix, with LF line ends.</summary>
    /// <param name="open">Opens the file. The message of an <see cref="IOException"/> becomes the problem.</param>
    public static Result<string> Read(Func<Stream> open) =>
        Result.Of(() =>
        {
            using var reader = Open(open);
            var text = new StringBuilder();
            var block = new char[1 << 14];
            int count;
            while ((count = reader.Read(block)) > 0)
            {
                if (text.Append(block, 0, count).Length > LargestWholeFile)
                {
                    throw new ProblemException(
                        $"the file is longer than the limit of {LargestWholeFile} characters; "
                            + "check that it is the right file"
                    );
                }
            }

            return text.Replace("\r\n", "\n").Replace('\r', '\n').ToString();
        });

    internal static TextReader Open(Func<Stream> open)
    {
        Stream? stream = null;
        try
        {
            stream = open();
            var head = new byte[HeadLength];
            head = head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
            var (encoding, markLength) = Detect(head);
            var content = new ResumedStream(head.AsMemory(markLength), stream);
            stream = null;

            // In a folder of thousands of small files, buffers would cost more than the reading.
            var bufferSize = head.Length < HeadLength ? head.Length + 1 : 1 << 13;
            return new StreamReader(content, encoding, detectEncodingFromByteOrderMarks: false, bufferSize);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new ProblemException(failure.Message);
        }
        finally
        {
            stream?.Dispose();
        }
    }

    internal static (Encoding Encoding, int MarkLength) Detect(byte[] head) =>
        head switch
        {
            [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] => throw new ProblemException(
                "this is a spreadsheet workbook or a zip archive, not text; save it as .xlsx, or the sheet as CSV"
            ),
            [0x25, 0x50, 0x44, 0x46, 0x2D, ..] => throw new ProblemException(
                "this is a PDF, not text; copy the text into a plain file"
            ),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [0xEF, 0xBB, 0xBF, ..] => (Windows1252Fallback.Utf8, 3),
            _ when HasNoZeroBytes(head) => (Windows1252Fallback.Utf8, 0),
            _ when MostlyZero(head, 1) && !MostlyZero(head, 0) => (Encoding.Unicode, 0),
            _ when MostlyZero(head, 0) && !MostlyZero(head, 1) => (Encoding.BigEndianUnicode, 0),
            _ => throw new ProblemException("this is a binary file, not text; save it as plain text in UTF-8"),
        };

    /// <summary>Zeros that only pad the end do not count.</summary>
    private static bool HasNoZeroBytes(byte[] head) =>
        !head.AsSpan().TrimEnd((byte)0).Contains((byte)0) && head is not [_, 0];

    private static bool MostlyZero(byte[] head, int parity) =>
        head.Where((value, index) => index % 2 == parity && value == 0).Count() * 4 > head.Length;
}
