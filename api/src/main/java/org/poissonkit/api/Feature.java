package org.poissonkit.api;

/**
 * Something that a problem may use beyond {@code ∇²u + λu = f} with a constant λ, one condition on
 * each face, and Dirichlet data on an irregular boundary.
 *
 * <p>A component that was written without a feature in mind would ignore it, and solve a different
 * problem with no sign of that in the residual. So it is given only problems whose features it
 * {@linkplain org.poissonkit.spi.Component#supports supports}. A later release may add features.
 */
public enum Feature {
  /**
   * The equation is {@code ∇·(k∇u) + λu = f}, with k the {@link Problem#conductivity}. A Neumann
   * condition may then give {@linkplain Condition#isFlux a flux}.
   */
  CONDUCTIVITY("a conductivity k, or a diffusivity that varies"),

  /** λ is {@link Problem#lambdaFunction}, and {@link Problem#lambda} throws. */
  VARIABLE_LAMBDA("a lambda or a heat capacity that varies"),

  /** At least one of the {@link Problem#bodies} has a Neumann or Robin condition. */
  IRREGULAR_FLUX("a Neumann or Robin condition on an irregular boundary"),

  /** At least one of the {@link Problem#bodies} is {@linkplain Domain#mask a mask}. */
  MASK("a mask"),

  /**
   * At least one of the {@link Problem#bodies} is {@linkplain Condition#floating a floating
   * conductor}.
   */
  FLOATING_CONDUCTOR("a floating conductor"),

  /** The condition {@linkplain Problem#condition(Face, int) changes} along some face. */
  PATCHES("patches of different conditions on one face"),

  /** The grid's {@linkplain Grid#coordinateSystem coordinates} are cylindrical or spherical. */
  CURVED_COORDINATES("curved coordinates");

  private final String description;

  Feature(String description) {
    this.description = description;
  }

  /** The words by which an error message names this feature. */
  public String description() {
    return description;
  }
}
