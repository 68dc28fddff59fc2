/**
 * All eigenvalues and eigenvectors of a tridiagonal or banded operator, in O(n²) operations.
 *
 * <p>Both solvers find the eigenvalues first, and then each eigenvector by inverse iteration. That
 * leaves an error along a neighbouring eigenvector of about ε divided by the gap between the two
 * eigenvalues, so each vector is made orthogonal to its close neighbours only. The general
 * libraries for Java offer only the QR algorithm, which takes O(n³) and loses the small eigenvalues
 * of a graded matrix.
 */
@NullMarked
package org.poissonkit.numerics.internal.eigen;

import org.jspecify.annotations.NullMarked;
