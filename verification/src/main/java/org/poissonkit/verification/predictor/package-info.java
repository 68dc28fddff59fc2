/** Predicts the error of {@code shortley-weller} in one dimension, without solving anything. */
@NullMarked
package org.poissonkit.verification.predictor;

import org.jspecify.annotations.NullMarked;
