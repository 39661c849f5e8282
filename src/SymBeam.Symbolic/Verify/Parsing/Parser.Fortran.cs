using System.Text.RegularExpressions;

namespace SymBeam.Symbolic.Verify.Parsing;

// The statements that only Fortran has.
internal sealed partial class Parser
{
    private Node? FortranStatement()
    {
        if (Take("do"))
        {
            return FortranLoop();
        }

        if (Next.Key == "data" && Peek(1).Kind == TokenKind.Name && Take("data"))
        {
            var variable = Located(() => new Node.Name(Word()));
            List<Node> values = [];
            while (Take("/", ",") && !AtStatementEnd)
            {
                values.Add(Operators(Raising));
            }

            return new Node.Assign(variable, "", From(variable.Start, new Node.Items(values)));
        }

        if ((Next.Key == "goto" || (Next.Key == "go" && Peek(1).Key == "to")) && Take("goto", "go"))
        {
            Take("to");
            return new Node.Jump(JumpKind.GoTo, Operand());
        }

        if (Take("parameter"))
        {
            return Expression();
        }

        return FortranType().IsMatch(Next.Key) ? FortranDeclaration() : null;
    }

    private Node FortranLoop()
    {
        var label = Next.Kind == TokenKind.Number ? _tokens[_at++].Text : null;
        Take(",");
        if (Take("while") || AtStatementEnd)
        {
            return new Node.While(AtStatementEnd ? new Node.Unread() : Expression(), BodyToEnd(), null);
        }

        var counter = new Node.Name(Word());
        Expect("=");
        var bounds = (Listed(Expression) as Node.Items)?.Values ?? throw new NotCoveredException();
        var values = new Node.Span(bounds[0], bounds[1], bounds.ElementAtOrDefault(2), includesLast: true);
        _label = null;
        return new Node.Each(counter, values, label is null ? BodyToEnd() : Statements(() => _label == label));
    }

    private Node FortranDeclaration()
    {
        var (first, isWhole) = (_at, Next.Key == "integer");
        SkipTo("function", "subroutine", "::");
        if (Take("function", "subroutine"))
        {
            return WordedRoutine(0);
        }

        var hasAttributes = Next.Key == "::";
        List<Node> shared = [];
        _at = first + 1;
        while (hasAttributes && !Take("::"))
        {
            if (Take("dimension") && Take("("))
            {
                shared = ListTo(")");
                continue;
            }

            SkipOne();
        }

        _at += Next.Key == "*" ? 2 : 0;
        Take("precision");
        SkipIf("(");
        List<Node> statements = [];
        do
        {
            var variable = Located(() => new Node.Name(Word()));
            statements.Add(new Node.Declare(((Node.Name)variable).Text, isWhole, Take("(") ? ListTo(")") : shared));
            statements.AddRange(Take("=") ? [From(variable.Start, new Node.Assign(variable, "", Expression()))] : []);
        } while (Take(","));
        return new Node.Block(statements);
    }

    [GeneratedRegex("^(?:real|double|integer|logical|dimension|pure|elemental|recursive)$")]
    private static partial Regex FortranType();
}
