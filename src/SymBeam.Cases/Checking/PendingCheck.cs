using SymBeam.Symbolic;

namespace SymBeam.Cases.Checking;

/// <summary>
/// A case that is solved as far as it is sure to need, and has yet to be held against its expectations.
/// </summary>
internal sealed class PendingCheck
{
    private readonly CaseEntry _entry;
    private readonly Problem? _fault;
    private CaseAnalysis? _analysis;

    public PendingCheck(CaseEntry entry, bool exact, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        (_entry, _fault) = (entry, entry.Fault);
        try
        {
            _analysis = entry.Case is { } model ? new(model, exact, cancellation) : null;
            Size = _analysis?.SolveAhead() ?? 0;
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            _fault = Problem.From(failure);
        }
    }

    /// <summary>About how many parts its solution holds.</summary>
    public int Size { get; }

    /// <summary>Call it once. Whatever goes wrong with the case is in the result.</summary>
    public CaseResult Finish()
    {
        try
        {
            return _fault is null ? Checker.Run(_entry, _analysis!) : Checker.Unread(_entry, _fault);
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            return Checker.Unread(_entry, Problem.From(failure));
        }
        finally
        {
            // The stages still hold this check while they solve the next, which may be as large.
            _analysis = null;
        }
    }
}
