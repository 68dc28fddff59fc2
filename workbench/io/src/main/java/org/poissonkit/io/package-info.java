/**
 * Fields in and out of files: NumPy arrays, NetCDF, text tables and more through {@link
 * org.poissonkit.io.ArrayFiles}, ParaView's formats through {@link org.poissonkit.io.VtkFields} and
 * {@link org.poissonkit.io.VtkSeries}, and assembled systems through {@link
 * org.poissonkit.io.MatrixMarket}.
 *
 * <p>A file that cannot be read or written gives an {@link
 * org.poissonkit.api.InvalidInputException} that names it. Output replaces a file only once it is
 * complete.
 */
@NullMarked
package org.poissonkit.io;

import org.jspecify.annotations.NullMarked;
