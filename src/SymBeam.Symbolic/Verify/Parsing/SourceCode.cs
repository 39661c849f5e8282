namespace SymBeam.Symbolic.Verify.Parsing;

/// <summary>A parsed program.</summary>
/// <param name="Text">Its source.</param>
/// <param name="Language">What it was read as.</param>
/// <param name="Body">Its statements.</param>
/// <param name="Unread">The statements that the grammar does not cover.</param>
/// <param name="Doctests">The offsets of the examples in its documentation that show arrays.</param>
/// <param name="Unclosed">The offset of a bracket that is never closed.</param>
internal sealed record SourceCode(
    string Text,
    CodeLanguage Language,
    Node Body,
    IReadOnlyList<Node> Unread,
    IReadOnlyList<int> Doctests,
    int? Unclosed
);
