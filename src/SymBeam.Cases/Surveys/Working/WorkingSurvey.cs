using SymBeam.Cases.Checking;
using SymBeam.Numeric.Model;
using SymBeam.Numeric.Results;
using SymBeam.Numeric.Scalars;
using SymBeam.Numeric.Systems;
using SymBeam.Symbolic;

namespace SymBeam.Cases.Surveys;

/// <summary>Finds the working of a case, or why it cannot be shown. Steps that do not add up are never shown.</summary>
internal static class WorkingSurvey
{
    // What a person would read.
    private const int MostDofs = 20,
        MostElements = 16;

    /// <param name="analysis">A case that is solved.</param>
    /// <param name="set">The load.</param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="ProblemException">The case is too large, or is beyond the plain stiffness method.</exception>
    public static WorkedSolution Of(CaseAnalysis analysis, int set, CancellationToken cancellation)
    {
        var (statics, own) = analysis.Statics.Own(set);
        if (statics.Mesh.Elements.Count > MostElements)
        {
            throw TooLarge($"{statics.Mesh.Elements.Count} elements");
        }

        WorkedSolution Read() =>
            statics switch
            {
                Solution<Real> solved => Of(solved.ResponseTo(own), set),
                Solution<Number> solved => Of(solved.ResponseTo(own), set),
                Solution<DoubleDouble> solved => Of(solved.ResponseTo(own), set),
                Solution<BigFloat> solved => Of(solved.ResponseTo(own), set),
                _ => throw Beyond(),
            };
        return ExactBudget.Run(analysis.Case.Structure, ModelLimits.QueryWork, Read, cancellation);
    }

    private static WorkedSolution Of<T>(Response<T> response, int set)
        where T : struct, IScalar<T>
    {
        var reader = new WorkingReader<T>(response);
        if (reader.DofCount > MostDofs)
        {
            throw TooLarge($"{reader.DofCount} DOFs");
        }

        var working = Reduced(reader.Read(set));
        return AddsUp(working) ? working : throw Beyond();
    }

    private static WorkedSolution Reduced(WorkedSolution working)
    {
        if (working.Unknowns.Length == 0)
        {
            return working;
        }

        var size = working.Dofs.Count;
        var stiffness = Dense.Matrix(size, size, (i, j) => working.Stiffness[i][j] + working.Springs[i][j]);
        var imposed = stiffness.Times(working.Given);
        var loads = Dense.Vector(size, i => Dense.Sum([working.Loads[i], working.SpringLoads[i], -imposed[i]]));
        return working with
        {
            ReducedStiffness = stiffness.Congruent(working.Ties),
            ReducedLoads = working.Ties.Transposed().Times(loads),
        };
    }

    /// <summary>
    /// Whether the solver's displacements solve the reduced system, and give its reactions and end forces.
    /// </summary>
    private static bool AddsUp(WorkedSolution working)
    {
        var forces = working
            .Loads.Concat(working.ReducedLoads)
            .Concat(working.Elements.SelectMany(element => element.EndForces));
        var noise = 1e-8 * forces.Max(force => force.IsSymbolic ? 0 : Math.Abs(force.ToDouble()));
        bool Gives(Number[] row, Number[] displacements, params Number[] rest) =>
            Dense.Cancel(Dense.Products(row, displacements).Concat(rest), noise);
        bool HasItsEndForces(WorkedElement element) =>
            element
                .LocalStiffness.Index()
                .All(row =>
                    Gives(
                        row.Item,
                        element.LocalDisplacements,
                        element.RigidForces?[row.Index] ?? default,
                        -element.LocalLoads[row.Index],
                        -element.EndForces[row.Index]
                    )
                );

        // A spring at a member's end holds its DOF, and is no reaction.
        Number Held(int dof) =>
            working.Dofs[dof].HasReaction
                ? working.Reactions[dof]
                : -working.Springs[dof][dof] * working.Displacements[dof];

        var unknowns = Array.ConvertAll(working.Unknowns, dof => working.Displacements[dof]);
        var isSolved = working
            .ReducedStiffness.Index()
            .All(row => Gives(row.Item, unknowns, -working.ReducedLoads[row.Index]));
        var isBalanced = working
            .Stiffness.Index()
            .All(row =>
                Gives(
                    row.Item,
                    working.Displacements,
                    working.RigidForces[row.Index],
                    -working.Loads[row.Index],
                    -Held(row.Index)
                )
            );
        return isSolved && isBalanced && working.Elements.All(HasItsEndForces);
    }

    private static ProblemException TooLarge(string size) =>
        new(
            $"this case has {size}, and nobody would read the working past {MostElements} elements or {MostDofs} DOFs; "
                + "use a smaller model"
        );

    private static ProblemException Beyond() =>
        new(
            "this case is beyond the working, which covers the linear stiffness method, where rounding does not "
                + "swamp its sums"
        );
}
