namespace SymBeam.Symbolic.Verify.Parsing;

// What follows an operand: calls, indices, members and type arguments.
internal sealed partial class Parser
{
    private Node Suffixed(Node operand)
    {
        while (Suffix(operand) is { } longer)
        {
            Deepen();
            operand = From(operand.Start, longer);
        }

        return operand;
    }

    private Node? Suffix(Node operand)
    {
        var isCalls = _language.Blocks == BlockStyle.Calls;
        var key = Next.Key;
        if (_spacesSeparate && Next.FollowsSpace)
        {
            return null;
        }

        if (key == "(" && !isCalls && operand is not (Node.Number or Node.Binary) && Take("("))
        {
            return new Node.Apply(operand, ListTo(")"));
        }

        if (isCalls && Take("["))
        {
            return Bracketed(operand);
        }

        if (operand is not Node.Number && (Take("[") || (key == "{" && _language == CodeLanguage.Matlab && Take(key))))
        {
            var isLiteral = operand is Node.Name { Text: [.., '!'] or ['S', 'M' or 'V' or 'A', ..] or "Float64" };
            return isLiteral ? CallOf("Matrix", SquareLiteral()) : Indexed(operand, key == "[" ? "]" : "}");
        }

        if (Take("'", ".'"))
        {
            return CallOf("transpose", operand);
        }

        if (key is "++" or "--" && Take(key))
        {
            return new Node.Assign(operand, key[..1], new Node.Number("1", true));
        }

        return MemberOf(operand);
    }

    private Node.Apply Indexed(Node operand, string closer)
    {
        // Rust indexes a matrix by a tuple.
        var indices = ListTo(closer);
        var isTuple = _language == CodeLanguage.Rust && indices is [Node.Items];
        return new(operand, isTuple ? ((Node.Items)indices[0]).Values : indices, isSquare: true);
    }

    private Node? MemberOf(Node owner)
    {
        if (Next.Key == "::" && _language == CodeLanguage.Julia && Take("::"))
        {
            Word();
            SkipIf("{");
            return owner;
        }

        var isDotProduct = _language == CodeLanguage.Mathematica || _language == CodeLanguage.Maple;
        var isAccess = Next.Key switch
        {
            "." => !isDotProduct,
            "->" => _language.Has(Traits.WholeDivision) && _language != CodeLanguage.Java,
            "::" or "$" => true,
            "%" => _language == CodeLanguage.Fortran,
            _ => false,
        };
        var continuesChain = Next.Key == "\n" && Peek(1).Key == "." && _language == CodeLanguage.JavaScript;
        if (!isAccess && !continuesChain)
        {
            return TypeArguments(owner);
        }

        _at += continuesChain ? 2 : 1;
        return Next.Key is "(" or "<" ? owner : new Node.Member(owner, Word());
    }

    private void SkipIf(string opener)
    {
        if (Next.Key == opener)
        {
            SkipOne();
        }
    }

    /// <summary>
    /// Passes over those of <c>Matrix&lt;double, 6, 6&gt;::Zero()</c> and Julia's <c>SMatrix{4,4}</c>.
    /// </summary>
    private Node? TypeArguments(Node operand)
    {
        if (operand is Node.Name && Next is { Key: "{", FollowsSpace: false } && _language == CodeLanguage.Julia)
        {
            SkipOne();
            return operand;
        }

        var length = _language.Blocks == BlockStyle.Braces ? TypeArgumentsLength() : 0;
        if (length == 0 || Peek(length).Key is not ("(" or "::" or "." or "{"))
        {
            return null;
        }

        var extents = _tokens[_at..(_at + length)].Where(token => token.Kind == TokenKind.Number).ToList();
        _at += length;
        return extents.Count == 2 && operand is Node.Member block && Take("(")
            ? new Node.Apply(block, [.. ListTo(")"), .. extents.Select(NumberOf)])
            : operand;
    }

    private int TypeArgumentsLength()
    {
        for (int ahead = 0, depth = 0; ahead < 40 && Next.Key == "<"; ahead++)
        {
            var token = Peek(ahead);
            depth += token.Key == "<" ? 1 : 0;
            if (token.Key == ">" && --depth == 0)
            {
                return ahead + 1;
            }

            if (token.Kind == TokenKind.Symbol && token.Key is not ("<" or ">" or "," or "::" or "*"))
            {
                break;
            }
        }

        return 0;
    }
}
