/* The multigrid baseline: hypre's PFMG or BoomerAMG as the preconditioner of a Krylov method, on a
 * system that PoissonKit has solved and exported.
 *
 *   mpicc -O3 -I/usr/include/hypre hypre_poisson.c -lHYPRE -lm -o hypre_poisson
 *   mpirun -n 2 ./hypre_poisson FILE pfmg|amg [SETTING=VALUE...]
 *
 * FILE holds, in this machine's byte order: a Header, its runs, b, and PoissonKit's solution.
 * Prints one JSON line. "seconds" is hypre's Setup and Solve alone: reading the file and assembling
 * the matrix are not counted. Exits 1 unless the residual, measured here, meets the tolerance and
 * the solution agrees with PoissonKit's.
 *
 * The ranks share the unknowns equally, in slabs along the last axis. BoomerAMG gets the unknowns
 * alone. PFMG needs a box, so it gets the smallest one, with trivial rows outside the domain.
 */
#include <HYPRE.h>
#include <HYPRE_parcsr_ls.h>
#include <HYPRE_struct_ls.h>
#include <math.h>
#include <mpi.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define WORLD MPI_COMM_WORLD

/* The largest difference between the two solutions, over the largest value. */
static const double AGREEMENT = 1e-6;

typedef struct {
  int dimension, size[3], runs, unknowns;
  double tolerance;
} Header;

/* Consecutive points with one row: the diagonal, then the neighbours at -x, +x, -y, +y, -z, +z. */
typedef struct {
  int point, length;
  double row[7];
} Run;

static Header header;
static double *b, *theirs, *u;
static const double **row; /* of each unknown */
static int *point, *unknown_at, stride[3];
static int low[3], high[3], first, end; /* this rank's box and unknowns */
static double setup_seconds, solve_seconds;
static HYPRE_Int iterations;
static char **settings;

static void fail(const char *message) {
  fprintf(stderr, "hypre_poisson: %s\n", message);
  MPI_Abort(WORLD, 2);
}

static void *allocate(size_t count, size_t size) {
  void *memory = calloc(count, size);
  if (!memory) fail("out of memory");
  return memory;
}

static double setting(const char *name, double otherwise) {
  size_t length = strlen(name);
  for (char **word = settings; *word; word++)
    if (!strncmp(*word, name, length) && (*word)[length] == '=') return atof(*word + length + 1);
  return otherwise;
}

static double now(void) {
  MPI_Barrier(WORLD);
  return MPI_Wtime();
}

static void *take(FILE *file, size_t count, size_t size) {
  void *values = allocate(count, size);
  if (fread(values, size, count, file) != count) fail("the file is too short");
  return values;
}

/* Negates both sides, as hypre expects a positive diagonal. */
static void read_system(const char *name) {
  FILE *file = fopen(name, "rb");
  if (!file) fail("cannot open the file");
  header = *(Header *)take(file, 1, sizeof header);
  Run *runs = take(file, header.runs, sizeof *runs);
  b = take(file, header.unknowns, sizeof *b);
  theirs = take(file, header.unknowns, sizeof *theirs);
  fclose(file);
  stride[0] = 1, stride[1] = header.size[0], stride[2] = header.size[0] * header.size[1];
  u = allocate(header.unknowns, sizeof *u);
  row = allocate(header.unknowns, sizeof *row);
  point = allocate(header.unknowns, sizeof *point);
  unknown_at = allocate((size_t)stride[2] * header.size[2], sizeof *unknown_at);
  for (int r = 0, n = 0; r < header.runs; r++) {
    for (int arm = 0; arm < 7; arm++) runs[r].row[arm] *= -1;
    for (int i = 0; i < runs[r].length; i++, n++)
      row[n] = runs[r].row, b[n] *= -1, point[n] = runs[r].point + i, unknown_at[point[n]] = n;
  }
}

static int index_along(int axis, int n) { return point[n] / stride[axis] % header.size[axis]; }

/* The unknown at the end of an arm with a non-zero coefficient. No axis is periodic. */
static int column(int n, int arm) {
  return arm ? unknown_at[point[n] + (arm % 2 ? -1 : 1) * stride[(arm - 1) / 2]] : n;
}

static int slab_start(int rank, int ranks) {
  int n = (long)header.unknowns * rank / ranks, last = header.dimension - 1;
  while (n > 0 && rank < ranks && index_along(last, n - 1) == index_along(last, n)) n--;
  return n;
}

static void partition(int rank, int ranks) {
  int last = header.dimension - 1;
  first = slab_start(rank, ranks), end = slab_start(rank + 1, ranks);
  for (int axis = 0; axis < last; axis++) {
    low[axis] = header.size[axis];
    for (int n = 0; n < header.unknowns; n++) {
      int i = index_along(axis, n);
      if (i < low[axis]) low[axis] = i;
      if (i > high[axis]) high[axis] = i;
    }
  }
  low[last] = index_along(last, first), high[last] = index_along(last, end - 1);
}

static size_t place_in_box(int n) {
  size_t place = 0;
  for (int axis = 2; axis >= 0; axis--)
    place = place * (high[axis] - low[axis] + 1) + index_along(axis, n) - low[axis];
  return place;
}

/* hypre's Krylov methods differ only in name, over both of its matrix interfaces. */
#define SOLVE(Method, precondition, set_up)                    \
  do {                                                         \
    Method##Create(WORLD, &krylov);                            \
    Method##SetTol(krylov, header.tolerance);                  \
    Method##SetMaxIter(krylov, 1000);                          \
    if (cg) HYPRE_PCGSetTwoNorm((HYPRE_Solver)krylov, 1);      \
    Method##SetPrecond(krylov, precondition, set_up, cycle);   \
    if (gmres) HYPRE_GMRESSetKDim((HYPRE_Solver)krylov, gmres); \
    double start = now();                                      \
    Method##Setup(krylov, matrix, right, x);                   \
    setup_seconds = now() - start;                             \
    Method##Solve(krylov, matrix, right, x);                   \
    solve_seconds = now() - start - setup_seconds;             \
    Method##GetNumIterations(krylov, &iterations);             \
  } while (0)

static HYPRE_StructVector box_vector(HYPRE_StructGrid grid, double *values) {
  HYPRE_StructVector vector;
  HYPRE_StructVectorCreate(WORLD, grid, &vector);
  HYPRE_StructVectorInitialize(vector);
  HYPRE_StructVectorSetBoxValues(vector, low, high, values);
  HYPRE_StructVectorAssemble(vector);
  return vector;
}

static HYPRE_StructMatrix box_matrix(HYPRE_StructGrid grid, double *values, size_t count) {
  int arms = 2 * header.dimension + 1;
  HYPRE_StructStencil stencil;
  HYPRE_StructStencilCreate(header.dimension, arms, &stencil);
  for (int arm = 0; arm < arms; arm++) {
    int offset[3] = {0};
    if (arm) offset[(arm - 1) / 2] = arm % 2 ? -1 : 1;
    HYPRE_StructStencilSetElement(stencil, arm, offset);
  }
  HYPRE_StructMatrix matrix;
  HYPRE_StructMatrixCreate(WORLD, grid, stencil, &matrix);
  HYPRE_StructMatrixInitialize(matrix);
  for (int arm = 0; arm < arms; arm++) {
    for (size_t p = 0; p < count; p++) values[p] = arm ? 0 : row[0][0];
    for (int n = first; n < end; n++) values[place_in_box(n)] = row[n][arm];
    HYPRE_StructMatrixSetBoxValues(matrix, low, high, 1, &arm, values);
  }
  HYPRE_StructMatrixAssemble(matrix);
  return matrix;
}

static void solve_by_pfmg(int gmres, int cg) {
  HYPRE_StructGrid grid;
  HYPRE_StructGridCreate(WORLD, header.dimension, &grid);
  HYPRE_StructGridSetExtents(grid, low, high);
  HYPRE_StructGridAssemble(grid);
  size_t count = 1;
  for (int axis = 0; axis < 3; axis++) count *= high[axis] - low[axis] + 1;
  double *values = allocate(count, sizeof *values);
  HYPRE_StructVector x = box_vector(grid, values);
  for (int n = first; n < end; n++) values[place_in_box(n)] = b[n];
  HYPRE_StructVector right = box_vector(grid, values);
  HYPRE_StructMatrix matrix = box_matrix(grid, values, count);

  HYPRE_StructSolver cycle, krylov;
  HYPRE_StructPFMGCreate(WORLD, &cycle);
  HYPRE_StructPFMGSetMaxIter(cycle, 1);
  HYPRE_StructPFMGSetTol(cycle, 0);
  HYPRE_StructPFMGSetZeroGuess(cycle);
  HYPRE_StructPFMGSetRAPType(cycle, setting("rap", 0));
  HYPRE_StructPFMGSetRelaxType(cycle, setting("relax", 1));
  HYPRE_StructPFMGSetSkipRelax(cycle, setting("skip", 1));
  HYPRE_StructPFMGSetNumPreRelax(cycle, setting("sweeps", 1));
  HYPRE_StructPFMGSetNumPostRelax(cycle, setting("sweeps", 1));
  if (cg) SOLVE(HYPRE_StructPCG, HYPRE_StructPFMGSolve, HYPRE_StructPFMGSetup);
  else if (gmres) SOLVE(HYPRE_StructGMRES, HYPRE_StructPFMGSolve, HYPRE_StructPFMGSetup);
  else SOLVE(HYPRE_StructBiCGSTAB, HYPRE_StructPFMGSolve, HYPRE_StructPFMGSetup);

  HYPRE_StructVectorGetBoxValues(x, low, high, values);
  for (int n = first; n < end; n++) u[n] = values[place_in_box(n)];
}

static HYPRE_ParVector sparse_vector(HYPRE_IJVector *vector, double *values) {
  void *object;
  HYPRE_IJVectorCreate(WORLD, first, end - 1, vector);
  HYPRE_IJVectorSetObjectType(*vector, HYPRE_PARCSR);
  HYPRE_IJVectorInitialize(*vector);
  HYPRE_IJVectorSetValues(*vector, end - first, NULL, values + first);
  HYPRE_IJVectorAssemble(*vector);
  HYPRE_IJVectorGetObject(*vector, &object);
  return object;
}

static HYPRE_ParCSRMatrix sparse_matrix(void) {
  HYPRE_IJMatrix matrix;
  HYPRE_IJMatrixCreate(WORLD, first, end - 1, first, end - 1, &matrix);
  HYPRE_IJMatrixSetObjectType(matrix, HYPRE_PARCSR);
  HYPRE_Int *own = allocate(end - first, sizeof *own), *others = allocate(end - first, sizeof *others);
  for (int n = first; n < end; n++)
    for (int arm = 0; arm < 7; arm++)
      if (row[n][arm]) (column(n, arm) >= first && column(n, arm) < end ? own : others)[n - first]++;
  HYPRE_IJMatrixSetDiagOffdSizes(matrix, own, others);
  HYPRE_IJMatrixInitialize(matrix);
  for (HYPRE_BigInt n = first; n < end; n++) {
    HYPRE_BigInt columns[7];
    HYPRE_Int count = 0;
    double values[7];
    for (int arm = 0; arm < 7; arm++)
      if (row[n][arm]) columns[count] = column(n, arm), values[count++] = row[n][arm];
    HYPRE_IJMatrixSetValues(matrix, 1, &count, &n, columns, values);
  }
  HYPRE_IJMatrixAssemble(matrix);
  void *object;
  HYPRE_IJMatrixGetObject(matrix, &object);
  return object;
}

/* hypre's defaults: HMIS coarsening, extended+i interpolation, and l1 Gauss-Seidel. */
static void solve_by_amg(int gmres, int cg) {
  HYPRE_IJVector given, sought;
  HYPRE_ParVector right = sparse_vector(&given, b), x = sparse_vector(&sought, u);
  HYPRE_ParCSRMatrix matrix = sparse_matrix();

  HYPRE_Solver cycle, krylov;
  HYPRE_BoomerAMGCreate(&cycle);
  HYPRE_BoomerAMGSetMaxIter(cycle, 1);
  HYPRE_BoomerAMGSetTol(cycle, 0);
  HYPRE_BoomerAMGSetKeepTranspose(cycle, 1);
  HYPRE_BoomerAMGSetStrongThreshold(cycle, setting("threshold", 0.25));
  HYPRE_BoomerAMGSetAggNumLevels(cycle, setting("aggressive", 0));
  HYPRE_BoomerAMGSetNumPaths(cycle, setting("paths", 1));
  if (cg) SOLVE(HYPRE_ParCSRPCG, HYPRE_BoomerAMGSolve, HYPRE_BoomerAMGSetup);
  else if (gmres) SOLVE(HYPRE_ParCSRGMRES, HYPRE_BoomerAMGSolve, HYPRE_BoomerAMGSetup);
  else SOLVE(HYPRE_ParCSRBiCGSTAB, HYPRE_BoomerAMGSolve, HYPRE_BoomerAMGSetup);

  HYPRE_IJVectorGetValues(sought, end - first, NULL, u + first);
}

/* Judges the whole solution by the rows of the file, with no help from hypre. */
static int report(void) {
  double misses = 0, squares = 0, difference = 0, largest = 0;
  for (int n = 0; n < header.unknowns; n++) {
    double miss = b[n];
    for (int arm = 0; arm < 7; arm++)
      if (row[n][arm]) miss -= row[n][arm] * u[column(n, arm)];
    misses += miss * miss, squares += b[n] * b[n];
    difference = fmax(difference, fabs(u[n] - theirs[n])), largest = fmax(largest, fabs(theirs[n]));
  }
  double residual = sqrt(misses / squares);
  printf("{\"seconds\": %.4f, \"setup\": %.4f, \"iterations\": %d, \"residual\": %.1e, \"difference\": %.1e}\n",
         setup_seconds + solve_seconds, setup_seconds, (int)iterations, residual, difference / largest);
  return residual <= 1.01 * header.tolerance && difference <= AGREEMENT * largest ? 0 : 1;
}

int main(int argc, char **argv) {
  int rank, ranks;
  MPI_Init(&argc, &argv);
  MPI_Comm_rank(WORLD, &rank);
  MPI_Comm_size(WORLD, &ranks);
  if (argc < 3 || (strcmp(argv[2], "pfmg") && strcmp(argv[2], "amg")))
    fail("usage: hypre_poisson FILE pfmg|amg [SETTING=VALUE...]");
  settings = argv + 3;
  HYPRE_Init();
  read_system(argv[1]);
  partition(rank, ranks);
  /* gmres=N restarts GMRES every N steps, and cg=1 is conjugate gradients. The default is BiCGStab. */
  (strcmp(argv[2], "pfmg") ? solve_by_amg : solve_by_pfmg)(setting("gmres", 0), setting("cg", 0));
  MPI_Reduce(rank ? u : MPI_IN_PLACE, u, header.unknowns, MPI_DOUBLE, MPI_SUM, 0, WORLD);
  int status = rank ? 0 : report();
  HYPRE_Finalize();
  MPI_Finalize();
  return status;
}
