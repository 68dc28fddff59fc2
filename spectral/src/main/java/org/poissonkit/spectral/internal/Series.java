package org.poissonkit.spectral.internal;

/**
 * {@code after · DFT · before}: a Fourier transform between two sparse maps, which together make a
 * real series. The maps may have taken over the transform's outer passes.
 *
 * @param first from the input to the work rows
 * @param middle what is left of the transform
 * @param last from the work rows, which it may overwrite, to the output
 */
record Series(RowMap first, Fourier middle, RowMap last) {}
