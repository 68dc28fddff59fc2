/* Orders and factorises a sparse matrix with UMFPACK or CHOLMOD, and prints the seconds as JSON.
 *
 *   suitesparse_factor umfpack|cholmod FILE
 *
 * The file holds, in the machine's byte order, the size and the number of entries as 64-bit
 * integers, and then each entry as a row, a column (the same, from 0) and a double. The matrix must
 * be symmetric and positive definite for CHOLMOD. Both libraries try AMD, and then METIS if the fill
 * is large; UMFPACK's own default, AMD alone, is much slower in three dimensions.
 *
 * After the timing the factors solve for a known vector, and the program fails if they miss it.
 */
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <suitesparse/cholmod.h>
#include <suitesparse/umfpack.h>
#include <time.h>

static cholmod_common settings;

static void require(int holds, const char *complaint) {
  if (!holds) {
    fprintf(stderr, "suitesparse_factor: %s\n", complaint);
    exit(1);
  }
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

static cholmod_sparse *read_matrix(const char *path) {
  FILE *in = fopen(path, "rb");
  struct { int64_t size, entries; } header;
  require(in && fread(&header, sizeof header, 1, in) == 1, "cannot read the file");
  cholmod_triplet *list = cholmod_l_allocate_triplet(header.size, header.size, header.entries, 0,
                                                     CHOLMOD_REAL, &settings);
  require(list != NULL, "no memory for the matrix");
  for (; list->nnz < list->nzmax; list->nnz++) {
    struct { int64_t row, column; double value; } entry;
    require(fread(&entry, sizeof entry, 1, in) == 1, "the file ends early");
    ((SuiteSparse_long *)list->i)[list->nnz] = entry.row;
    ((SuiteSparse_long *)list->j)[list->nnz] = entry.column;
    ((double *)list->x)[list->nnz] = entry.value;
  }
  fclose(in);
  cholmod_sparse *matrix = cholmod_l_triplet_to_sparse(list, 0, &settings);
  require(matrix != NULL, "the entries make no matrix");
  cholmod_l_free_triplet(&list, &settings);
  return matrix;
}

/* Each of these returns the solution for b, and the time of the ordering and the factorisation. */
static double *by_umfpack(cholmod_sparse *m, cholmod_dense *b, double *seconds) {
  double options[UMFPACK_CONTROL];
  umfpack_dl_defaults(options);
  options[UMFPACK_ORDERING] = UMFPACK_ORDERING_CHOLMOD;
  void *analysis = NULL, *factors = NULL;
  double start = now();
  umfpack_dl_symbolic(m->nrow, m->ncol, m->p, m->i, m->x, &analysis, options, NULL);
  int status = umfpack_dl_numeric(m->p, m->i, m->x, analysis, &factors, options, NULL);
  *seconds = now() - start;
  require(status == UMFPACK_OK, "UMFPACK failed");
  double *x = calloc(m->nrow, sizeof *x);
  umfpack_dl_solve(UMFPACK_A, m->p, m->i, m->x, x, b->x, factors, options, NULL);
  return x;
}

static double *by_cholmod(cholmod_sparse *m, cholmod_dense *b, double *seconds) {
  cholmod_sparse *upper = cholmod_l_copy(m, 1, 1, &settings);
  double start = now();
  cholmod_factor *factor = cholmod_l_analyze(upper, &settings);
  cholmod_l_factorize(upper, factor, &settings);
  *seconds = now() - start;
  require(settings.status == CHOLMOD_OK, "CHOLMOD failed");
  return cholmod_l_solve(CHOLMOD_A, factor, b, &settings)->x;
}

int main(int argc, char **argv) {
  int lu = argc == 3 && strcmp(argv[1], "umfpack") == 0;
  require(lu || (argc == 3 && strcmp(argv[1], "cholmod") == 0), "usage: umfpack|cholmod FILE");
  cholmod_l_start(&settings);
  cholmod_sparse *matrix = read_matrix(argv[2]);

  cholmod_dense *known = cholmod_l_zeros(matrix->nrow, 1, CHOLMOD_REAL, &settings);
  cholmod_dense *b = cholmod_l_zeros(matrix->nrow, 1, CHOLMOD_REAL, &settings);
  double *exact = known->x, one[2] = {1, 0}, zero[2] = {0, 0}, seconds;
  for (size_t i = 0; i < matrix->nrow; i++) exact[i] = sin(i);
  cholmod_l_sdmult(matrix, 0, one, zero, known, b, &settings);

  double *x = (lu ? by_umfpack : by_cholmod)(matrix, b, &seconds);
  for (size_t i = 0; i < matrix->nrow; i++) require(fabs(x[i] - exact[i]) < 1e-9, "wrong answer");
  printf("{\"seconds\": %.6f}\n", seconds);
  return 0;
}
