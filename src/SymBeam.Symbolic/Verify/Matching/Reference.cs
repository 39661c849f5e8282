using SymBeam.Symbolic.Algebra;

namespace SymBeam.Symbolic.Verify.Matching;

/// <summary>A degree of freedom, as a convention sees it.</summary>
/// <param name="Label">Such as <c>theta1</c> or <c>rz@B</c>.</param>
/// <param name="Kind">What it shares with the same freedom at the other nodes.</param>
/// <param name="Node">Counted from 0.</param>
/// <param name="Order">The power of L that makes it a length: 1 for a rotation.</param>
internal sealed record Freedom(string Label, string Kind, int Node, int Order)
{
    /// <summary>That of a row of zeros.</summary>
    public static Freedom Unused { get; } = new("zero", "zero", 0, 0);
}

/// <summary>A right matrix, with one row for each degree of freedom.</summary>
/// <param name="Element">Null for a model.</param>
/// <param name="Matrix">Its name in the element.</param>
/// <param name="Dofs">One for each row.</param>
/// <param name="Values">In the element's symbols.</param>
internal sealed record Reference(
    string? Element,
    string Matrix,
    IReadOnlyList<Freedom> Dofs,
    RationalFunction[,] Values
)
{
    /// <summary>Which form of the matrix this is, such as "uniform load"; null for the plain one.</summary>
    public string? Form { get; init; }

    /// <summary>
    /// What this leaves out of the element's matrix, as books do that print it in parts; null if nothing.
    /// </summary>
    public string? Omission { get; init; }

    /// <summary>The names of the columns; null where they are the degrees of freedom too.</summary>
    public IReadOnlyList<string>? Columns { get; init; }

    /// <summary>Of shape functions, the kind of freedom that each column's field changes sign with.</summary>
    public IReadOnlyList<string?>? Fields { get; init; }

    /// <summary>Whether each column belongs to a node, and moves with it.</summary>
    public bool ColumnsFollowNodes { get; init; }

    /// <summary>The matrix whose null space is the rigid-body motions that this one must respect.</summary>
    public Func<RationalFunction[,]?> Stiffness { get; init; } = () => null;

    public IReadOnlyList<(string Name, RationalFunction Value)> Abbreviations { get; init; } = [];

    public bool IsSquare => Columns is null;

    public int Width => Values.GetLength(1);

    public IReadOnlyList<string> Kinds { get; } = [.. Dofs.Select(dof => dof.Kind).Distinct()];

    /// <summary>The column at a printed place, under an order of the freedoms and of the nodes.</summary>
    public int Column(int[] order, int[] nodes, int place)
    {
        if (IsSquare)
        {
            return order[place];
        }

        return ColumnsFollowNodes ? nodes[place] : place;
    }

    /// <summary>The powers of L that scaled rotations bring to a cell.</summary>
    public int Order(int row, int column) => Dofs[row].Order + (IsSquare ? Dofs[column].Order : 0);

    /// <summary>The stiffness matrix of a model, whose labels are <c>direction@node</c>.</summary>
    public static Reference OfModel(IReadOnlyList<string> labels, RationalFunction[,] stiffness)
    {
        var parts = labels.Select(label => label.Split('@', 2)).ToList();
        var nodes = parts.Select(part => part[^1]).Distinct().ToList();
        return new(
            null,
            "stiffness",
            [
                .. labels.Zip(parts, (label, part) =>
                    new Freedom(label, part[0], nodes.IndexOf(part[^1]), part[0].StartsWith('r') ? 1 : 0)
                ),
            ],
            stiffness
        )
        {
            Stiffness = () => stiffness,
        };
    }
}
