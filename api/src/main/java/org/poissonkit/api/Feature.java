package org.poissonkit.api;

/**
 * Something that a problem may use beyond {@code ∇²u + λu = f} with a constant λ, one condition on
 * each face, and Dirichlet data on an irregular boundary.
 *
 * <p>A component that has never heard of a feature would ignore it, and solve another problem with
 * a perfect residual. So it is given only problems whose features it {@linkplain
 * org.poissonkit.spi.Component#supports supports}. A later release may add features.
 */
public enum Feature {
  /** The {@link Problem#domainCondition} is Neumann or Robin. */
  IRREGULAR_FLUX("a Neumann or Robin condition on an irregular boundary");

  private final String description;

  Feature(String description) {
    this.description = description;
  }

  /** The words by which a refusal names it. */
  public String description() {
    return description;
  }
}
