using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using SymBeam.Cases.Checking;
using SymBeam.Numeric.Model;

namespace SymBeam.Reports.Formats;

/// <summary>Helpers for writing JSON by hand, which starts quicker than a serialiser.</summary>
internal static class JsonText
{
    public static string Of(Action<Utf8JsonWriter> write, bool indented = false)
    {
        using var text = new StringWriter();
        Write(text, write, indented);
        return text.ToString();
    }

    /// <summary>Passes the text on as it comes, so that it is never held whole.</summary>
    public static void Write(TextWriter output, Action<Utf8JsonWriter> write, bool indented)
    {
        var options = new JsonWriterOptions
        {
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            Indented = indented,
            NewLine = "\n",
        };
        using var json = new Utf8JsonWriter(new TextOutlet(output), options);
        write(json);
    }

    public static void WriteIfAny(this Utf8JsonWriter json, string name, string? text)
    {
        if (!string.IsNullOrEmpty(text))
        {
            json.WriteString(name, text);
        }
    }

    public static void WriteIfAny(this Utf8JsonWriter json, string name, double? value)
    {
        if (value is { } number && double.IsFinite(number))
        {
            json.WriteNumber(name, number + 0.0);
        }
    }

    /// <summary>A number, or a string for a fraction or closed form. With no name, an item of an array.</summary>
    public static void Write(this Utf8JsonWriter json, string? name, Number value, bool exact)
    {
        if (name is not null)
        {
            json.WritePropertyName(name);
        }

        if (NumberText.IsForm(value, exact))
        {
            json.WriteStringValue(NumberText.Full(value, exact));
        }
        else
        {
            json.WriteNumberValue(value.ToDouble() + 0.0);
        }
    }

    public static void WriteIfAny(this Utf8JsonWriter json, string name, Number? value, bool exact)
    {
        if (value is { } given)
        {
            json.Write(name, given, exact);
        }
    }

    public static void WriteStrings<T>(
        this Utf8JsonWriter json,
        string name,
        IEnumerable<T> items,
        bool evenIfEmpty = false
    )
    {
        var all = items.ToList();
        if (all.Count > 0 || evenIfEmpty)
        {
            json.WriteStartArray(name);
            all.ForEach(item => json.WriteStringValue(item!.ToString()));
            json.WriteEndArray();
        }
    }

    public static void WriteObjects<T>(
        this Utf8JsonWriter json,
        string name,
        IEnumerable<T> items,
        Action<T> writeFields
    )
    {
        json.WriteStartArray(name);
        json.WriteObjects(items, writeFields);
        json.WriteEndArray();
    }

    /// <summary>Into an array that is open.</summary>
    public static void WriteObjects<T>(this Utf8JsonWriter json, IEnumerable<T> items, Action<T> writeFields)
    {
        foreach (var item in items)
        {
            json.WriteStartObject();
            writeFields(item);
            json.WriteEndObject();
        }
    }

    /// <summary>A JSON writer hands over whole tokens, so no character is cut in two.</summary>
    private sealed class TextOutlet(TextWriter output) : IBufferWriter<byte>
    {
        private byte[] _room = [];

        public void Advance(int count) => output.Write(Encoding.UTF8.GetString(_room, 0, count));

        public Memory<byte> GetMemory(int sizeHint = 0) =>
            _room.Length >= Math.Max(sizeHint, 1) ? _room : _room = new byte[Math.Max(sizeHint, 256)];

        public Span<byte> GetSpan(int sizeHint = 0) => GetMemory(sizeHint).Span;
    }
}
