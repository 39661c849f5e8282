namespace SymBeam.Symbolic.Verify.Parsing;

// Mathematica, whose statements are calls.
internal sealed partial class Parser
{
    /// <summary>Mathematica's statements within an argument.</summary>
    private Node Compound()
    {
        List<Node> statements = [];
        do
        {
            statements.AddRange(Next.Closes || Next.Key == "," ? [] : [AsDefinition(Assignment())]);
        } while (Take(";"));
        return statements.Count == 1 ? statements[0] : new Node.Block(statements);
    }

    /// <summary>Mathematica's parts, calls and control.</summary>
    private Node Bracketed(Node head)
    {
        if (Take("["))
        {
            var part = new Node.Apply(head, ListTo("]"), isSquare: true);
            Expect("]");
            return part;
        }

        var arguments = ListTo("]");
        return ((head as Node.Name)?.Text, arguments) switch
        {
            ("Module" or "Block" or "With", _) => new Node.Block(arguments),
            ("Return", [var value]) => new Node.Jump(JumpKind.Return, value),
            ("If", [var test, var then, ..]) => new Node.If(test, then, arguments.ElementAtOrDefault(2)),
            ("For", [var first, var test, var step, var body]) => new Node.Block([
                first,
                new Node.While(test, body, step),
            ]),
            ("Do" or "Table", [var body, _, ..]) => arguments[1..].AsEnumerable().Reverse().Aggregate(body, Iterated),
            _ => new Node.Apply(head, arguments),
        };

        Node Iterated(Node body, Node iterator)
        {
            var (one, collects) = (new Node.Number("1", true), head is Node.Name { Text: "Table" });
            var (counter, first, last) = (iterator as Node.Items)?.Values switch
            {
                [var name, var from, var to] => (name, from, to),
                [var name, var to] => (name, one, to),
                [var to] => (new Node.Name("_"), one, to),
                _ => (new Node.Name("_"), one, iterator),
            };
            return new Node.Each(counter, new Node.Span(first, last, null, true), body, collects);
        }
    }
}
