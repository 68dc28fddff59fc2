/** The eigenvectors of an axis: an FFT, a DCT or DST, or a dense matrix. */
@NullMarked
package org.poissonkit.spectral.internal.modes;

import org.jspecify.annotations.NullMarked;
