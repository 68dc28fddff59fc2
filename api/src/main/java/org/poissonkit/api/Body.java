package org.poissonkit.api;

/**
 * A solid that is cut out of a problem's box, with the condition on its surface.
 *
 * @param name the name under which its flux is reported; {@link #DOMAIN} for all that lies outside
 *     a domain
 * @param solid the region that is cut out
 * @param condition the condition on the surface, where the normal points into the solid
 */
public record Body(String name, Domain solid, Condition condition) {
  /** The name of the solid around the region that {@link ProblemBuilder#domain} gives. */
  public static final String DOMAIN = "domain";
}
