#!/usr/bin/env python3
"""Writes a case in which one table is long, to standard output: tables.py KIND ROWS. With no arguments, lists them.

Each kind is timed at a usual size and at ten times that, to show any cost that grows faster than the job.
"""
import random
import sys
from collections.abc import Callable, Iterable

Writer = Callable[[int], None]

DICE = random.Random(1)
PROPPED = "supports,at,type\n,0,fixed\n,100,roller"
PEAKS = "expect,quantity\n,absmax M\n,absmax uy"

# The usual number of rows of each kind, and the function that writes it.
KINDS: dict[str, tuple[int, Writer]] = {}


def usually(rows: int) -> Callable[[Writer], Writer]:
    return lambda write: KINDS.setdefault(write.__name__, (rows, write))[1]


def table(header: str, rows: Iterable[str]) -> None:
    print(header + "".join(f"\n,{row}" for row in rows))


def place(low: float = 0, high: float = 100) -> str:
    return f"{DICE.uniform(low, high):.5f}"


def spans(n: int, columns: str = "", cells: str = "") -> None:
    print(f"beam,length,EI{columns}\n,{6 * n},30000{cells}")
    table("supports,at,type", ["0,pinned", *(f"{6 * i},roller" for i in range(1, n + 1))])


def overlapping(n: int, header: str = "qy", cells: str = "-1") -> None:
    table(f"loads,at,to,{header}", (f"{place(0, 50)},{place(50, 100)},{cells}" for _ in range(n)))


def portal(n: int, columns: str = "", cells: str = "", section: Callable[[int], str] = lambda _: "s") -> None:
    print("sections,name,E,A,I,rho,alpha,h\n,s,2e8,0.01,1e-4,7.85,1e-5,0.3")
    table("nodes,name,x,y", (f"{name}{i},{4 * i},{y}" for i in range(n + 1) for name, y in (("f", 0), ("t", 3))))
    table("members,name,from,to,section", (f"c{i},f{i},t{i},s" for i in range(n + 1)))
    table(f"members,name,from,to,section{columns}", (f"b{i},t{i},t{i + 1},{section(i)}{cells}" for i in range(n)))
    table("supports,at,type", (f"f{i},fixed" for i in range(n + 1)))
    table("loads,member,qy", (f"b{i},-{1 + i % 7}" for i in range(n)))


def load_cases(n: int) -> None:
    spans(5)
    table("loads,load,at,Fy", (f"L{i},{place(0, 30)},-1" for i in range(n)))


@usually(3000)
def points(n: int) -> None:
    print(f"beam,length,EI\n,100,1e6\n{PROPPED}\n{PEAKS}")
    table("loads,at,Fy,Mz", (f"{place()},-1,0.5" for _ in range(n)))


@usually(3000)
def ramps(n: int) -> None:
    print(f"beam,length,EI\n,100,1e6\n{PROPPED}\n{PEAKS}")
    overlapping(n, "qy,qy2", "-1,-2")


@usually(1000)
def patches_on_spans(n: int) -> None:
    spans(20)
    overlapping(n)
    print(PEAKS)


@usually(300)
def patches_on_taper(n: int) -> None:
    print(f"beam,length,EI\n,100,1e6*(1+x/100)\n{PROPPED}\n{PEAKS}")
    overlapping(n)


@usually(300)
def patches_on_ground(n: int) -> None:
    print(f"beam,length,EI,foundation\n,100,1e6,500\n{PEAKS}")
    overlapping(n)


@usually(300)
def patches_on_strut(n: int) -> None:
    print(f"options,analysis\n,second-order\nbeam,length,EI,EA\n,100,1e6,1e8\n{PROPPED}")
    print(f"loads,at,Fx\n,100,-500\n{PEAKS}")
    overlapping(n)


@usually(3000)
def segments(n: int) -> None:
    table("beam,length,EI", (f"6,{30000 + i}" for i in range(n)))
    table("supports,at,type", (f"{6 * i},pinned" for i in range(n + 1)))
    print(f"loads,qy\n,-10\n{PEAKS}")


@usually(3000)
def hinges(n: int) -> None:
    spans(n)
    table("hinges,at,krz", (f"{6 * i + 1},{1000 * (i % 2) or ''}" for i in range(1, n, 3)))
    print(f"loads,qy\n,-10\n{PEAKS}")


@usually(3000)
def springs(n: int) -> None:
    print(f"beam,length,EI\n,{6 * n},30000\nloads,qy\n,-10\n{PEAKS}")
    table("supports,at,ky", (f"{6 * i},{1000 + i}" for i in range(n + 1)))


@usually(3000)
def settlements(n: int) -> None:
    spans(n)
    table("loads,at,uy", (f"{6 * i},-0.00{1 + i % 7}" for i in range(n + 1)))
    print(PEAKS)


@usually(1000)
def masses(n: int) -> None:
    spans(n)
    table("masses,at,mass", (f"{6 * i + 3},{place(1, 9)}" for i in range(n)))
    print("loads,gy\n,-9.81\nexpect,quantity,mode\n,frequency,3")


@usually(3000)
def expectations(n: int) -> None:
    spans(n)
    print("loads,qy\n,-10")
    table("expect,quantity,at", (f"{name},{6 * i}" for i in range(n) for name in ("RFy", "M")))


@usually(3000)
def expectations_among_points(n: int) -> None:
    points(n)
    table("expect,quantity,at", (f"M,{place()}" for _ in range(n)))


@usually(1000)
def cases(n: int) -> None:
    load_cases(n)
    table("expect,quantity,load", (f"absmax M,L{i}" for i in range(n)))


@usually(1000)
def combinations(n: int) -> None:
    load_cases(10)
    table("combinations,name,sum", (f"C{i},1.35*L{i % 10} + {place(1, 2)}*L{(i + 3) % 10}" for i in range(n)))
    table("expect,quantity,load", [*(f"absmax M,C{i}" for i in range(n)), "max M,envelope"])


@usually(1000)
def parameters(n: int) -> None:
    table("parameters,span,w", (f"{place(3, 9)},{place(1, 9)}" for _ in range(n)))
    print(f"beam,length,EI\n,span,3e4\nsupports,at,type\n,0,fixed\nloads,qy\n,-w\n{PEAKS}")


@usually(2000)
def sections(n: int) -> None:
    table("materials,name,E", (f"m{i},{2e8 + i}" for i in range(n)))
    table("sections,name,material,shape,b,h", (f"s{i},m{i},rect,0.2,{place(0.3, 0.6)}" for i in range(n)))
    portal(n, section=lambda i: f"s{i}")
    print(PEAKS)


@usually(100)
def shared_sections(n: int) -> None:
    table("sections,name,E,I", (f"s{i},2e8,{place(1, 9)}e-4" for i in range(n)))
    for i in range(10 * n):
        print(f"case,c{i}\nbeam,length,section\n,100,s{i % n}\n{PROPPED}\nloads,qy\n,-1\n{PEAKS}")


@usually(2000)
def members_asked(n: int) -> None:
    portal(n)
    table("expect,quantity,member,value", (f"absmax stress,b{i},<= 1e6" for i in range(n)))
    table("expect,quantity,at", (f"{name}{i}" for i in range(n) for name in ("ux,t", "RMz,f")))


@usually(2000)
def releases(n: int) -> None:
    portal(n, ",release1,krz2", ",M,5000")
    print(PEAKS)


@usually(1000)
def rigid_ends(n: int) -> None:
    portal(n, ",rigid1,rigid2", ",0.2,0.2")
    print(PEAKS)


@usually(1000)
def rigid_members(n: int) -> None:
    portal(n, ",A", ",rigid")
    print(PEAKS)


@usually(2000)
def temperatures(n: int) -> None:
    portal(n)
    table("loads,member,dT,dTy", (f"b{i},20,5" for i in range(n)))
    print(PEAKS)


@usually(1000)
def loose_nodes(n: int) -> None:
    portal(n)
    table("nodes,name,x,y", (f"p{i},{4 * i + 1},3" for i in range(n)))
    table("loads,at,Fy", (f"p{i},-5" for i in range(n)))
    print(PEAKS)


@usually(100)
def ties(n: int) -> None:
    portal(n)
    braces = (f"{a}{i},{b}{i + 1},s,truss,tension" for i in range(n) for a, b in ("ft", "tf"))
    table("members,from,to,section,type,only", braces)
    table("loads,at,Fx", (f"t{i},50" for i in range(n)))
    print(PEAKS)


@usually(100)
def lifting_supports(n: int) -> None:
    print(f"beam,length,EI\n,{6 * n},30000\nloads,qy\n,-1\n{PEAKS}")
    table("supports,at,type,only", (f"{6 * i},roller,compression" for i in range(n + 1)))
    table("loads,at,Fy", (f"{6 * i + 3},-500" for i in range(2, n - 2, 5)))


@usually(20)
def axles(n: int) -> None:
    spans(5)
    table("moving,load,offset,Fy", (f"train,{1.7 * i:.1f},-{place(50, 150)}" for i in range(n)))
    print("expect,quantity\n,max M\n,absmax V")


@usually(20)
def vehicles(n: int) -> None:
    spans(5)
    table("moving,load,offset,Fy", (f"v{i},{gap},-100" for i in range(n) for gap in (0, place(1, 5))))
    print("expect,quantity,load\n,max M,envelope")


@usually(100)
def patterned_spans(n: int) -> None:
    spans(n)
    print("loads,qy,pattern\n,-10,spans\nexpect,quantity\n,max M\n,min M")


@usually(300)
def influences(n: int) -> None:
    spans(n)
    table("expect,quantity,at,position", (f"influence M,6,{6 * i + 2}" for i in range(n)))


if __name__ == "__main__":
    if len(sys.argv) == 3:
        KINDS[sys.argv[1]][1](int(sys.argv[2]))
    else:
        print("\n".join(f"{kind} {rows}" for kind, (rows, _) in KINDS.items()))
