/* Times CHOLMOD's analysis and factorisation, with its default choice of ordering.
 *
 *   cc -O2 -I/usr/include/suitesparse cholmod.c -o cholmod -lcholmod -ldl
 *   ./cholmod 20          the stiffness matrix of the benchmark's building of 20 x 20 x 20 nodes
 *   ./cholmod matrix.mtx  a symmetric positive definite matrix in Matrix Market format
 *
 * It prints one "name value" pair on each line. Check blas_kernel: OPENBLAS_CORETYPE, if it is set,
 * can force a slower kernel than the processor's own. With OpenBLAS's own threads, OMP_THREAD_LIMIT=1
 * keeps CHOLMOD's OpenMP threads from competing with them for the cores.
 */
#define _GNU_SOURCE
#include <cholmod.h>
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static const double bay[3] = {5, 3, 4};
static const double E = 2e8, G = 8e7, A = 0.01, Iz = 2e-4, Iy = 1e-4, J = 1e-5;

static double now(void)
{
  struct timespec t;
  clock_gettime(CLOCK_MONOTONIC, &t);
  return t.tv_sec + 1e-9 * t.tv_nsec;
}

/* The first unknown of a node; negative at the fixed base. */
static int node(int n, int i, int j, int k)
{
  return j == 0 ? -6 : 6 * ((i * (n - 1) + j - 1) * n + k);
}

static void add(cholmod_triplet *t, int row, int column, double value)
{
  if (row < 0 || column < 0)
    return;
  ((int *)t->i)[t->nnz] = row;
  ((int *)t->j)[t->nnz] = column;
  ((double *)t->x)[t->nnz++] = value;
}

static void spring(cholmod_triplet *t, int a, int b, double stiffness)
{
  add(t, a, a, stiffness);
  add(t, b, b, stiffness);
  add(t, a, b, -stiffness);
}

/* A member along a global axis. Beams bend about their strong axis under gravity, and columns under sway in x. */
static void member(cholmod_triplet *t, int a, int b, int axis)
{
  double L = bay[axis];
  spring(t, a + axis, b + axis, E * A / L);
  spring(t, a + 3 + axis, b + 3 + axis, G * J / L);
  for (int turn = 1; turn <= 2; turn++) {
    int v = (axis + turn) % 3, r = 3 + (axis + 3 - turn) % 3;
    double EI = E * (v == (axis == 1 ? 0 : 1) ? Iz : Iy), coupling = (turn == 1 ? 6 : -6) * EI / (L * L);
    spring(t, a + v, b + v, 12 * EI / (L * L * L));
    add(t, a + r, a + r, 4 * EI / L);
    add(t, b + r, b + r, 4 * EI / L);
    add(t, a + r, b + r, 2 * EI / L);
    add(t, a + v, a + r, coupling);
    add(t, a + v, b + r, coupling);
    add(t, b + v, a + r, -coupling);
    add(t, b + v, b + r, -coupling);
  }
}

static cholmod_sparse *building(int n, cholmod_common *common)
{
  size_t size = (size_t)6 * n * n * (n - 1), entries_per_member = 26;
  cholmod_triplet *t =
      cholmod_allocate_triplet(size, size, 3 * entries_per_member * n * n * n, -1, CHOLMOD_REAL, common);
  if (!t)
    return NULL;
  for (int i = 0; i < n; i++)
    for (int j = 0; j < n; j++)
      for (int k = 0; k < n; k++) {
        if (j > 0 && i + 1 < n)
          member(t, node(n, i, j, k), node(n, i + 1, j, k), 0);
        if (j + 1 < n)
          member(t, node(n, i, j, k), node(n, i, j + 1, k), 1);
        if (j > 0 && k + 1 < n)
          member(t, node(n, i, j, k), node(n, i, j, k + 1), 2);
      }
  cholmod_sparse *matrix = cholmod_triplet_to_sparse(t, 0, common);
  cholmod_free_triplet(&t, common);
  return matrix;
}

static cholmod_sparse *input(const char *argument, cholmod_common *common)
{
  char *end;
  long n = strtol(argument, &end, 10);
  if (*end == '\0')
    return n >= 2 && n <= 200 ? building((int)n, common) : NULL;
  FILE *file = fopen(argument, "r");
  if (!file)
    return NULL;
  cholmod_sparse *matrix = cholmod_read_sparse(file, common);
  fclose(file);
  return matrix;
}

int main(int argc, char **argv)
{
  cholmod_common common;
  cholmod_start(&common);
  cholmod_sparse *matrix = argc == 2 ? input(argv[1], &common) : NULL;
  if (!matrix || matrix->stype == 0) {
    fprintf(stderr, "usage: cholmod N | FILE, with N from 2 to 200, or a symmetric matrix in Matrix Market format\n");
    return 2;
  }

  double start = now();
  cholmod_factor *factor = cholmod_analyze(matrix, &common);
  double analysed = now();
  if (!factor || !cholmod_factorize(matrix, factor, &common) || common.status != CHOLMOD_OK) {
    fprintf(stderr, "the factorisation failed, with status %d\n", common.status);
    return 1;
  }
  double factored = now();

  char *(*kernel)(void) = (char *(*)(void))dlsym(RTLD_DEFAULT, "openblas_get_corename");
  printf("unknowns %zu\nfactor_entries %.0f\nmultiply_adds %.3g\n", matrix->nrow, common.lnz, common.fl / 2);
  printf("blas_kernel %s\n", kernel ? kernel() : "not-OpenBLAS");
  printf("analyse_seconds %.3f\nfactor_seconds %.3f\ntotal_seconds %.3f\n",
         analysed - start, factored - analysed, factored - start);
  cholmod_free_factor(&factor, &common);
  cholmod_free_sparse(&matrix, &common);
  cholmod_finish(&common);
  return 0;
}
