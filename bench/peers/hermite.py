"""The stiffness of a six-node C1 Hermite beam in SymPy.

hermite.py plain   as it is usually written, with Matrix.inv and integrate
hermite.py tuned   by its quickest route, with a DomainMatrix inverse and polynomials

Prints the first entry, then the seconds spent after the import.
"""
import sys
import time

from sympy import Matrix, Poly, Rational, diff, expand, integrate, symbols
from sympy.polys.matrices import DomainMatrix

x, L, EI = symbols("x L EI", positive=True)
start = time.perf_counter()
powers = [x**k for k in range(12)]
conditions = Matrix(
    [[diff(p, x, order).subs(x, L * Rational(node, 5)) for p in powers] for node in range(6) for order in (0, 1)]
)
if sys.argv[1] == "plain":
    curvatures = (Matrix([powers]) * conditions.inv()).diff(x, 2)
    stiffness = [
        [integrate(expand(EI * a * b), (x, 0, L)) for b in curvatures[: i + 1]] for i, a in enumerate(curvatures)
    ]
else:
    shapes = Matrix([powers]) * DomainMatrix.from_Matrix(conditions).to_field().inv().to_Matrix()
    curvatures = [Poly(shape, x).diff(x).diff(x) for shape in shapes]
    stiffness = [[EI * (a * b).integrate().eval(L) for b in curvatures[: i + 1]] for i, a in enumerate(curvatures)]
print(stiffness[0][0])
print(time.perf_counter() - start)
