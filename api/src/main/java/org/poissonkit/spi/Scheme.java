package org.poissonkit.spi;

import java.util.Optional;
import org.poissonkit.api.Layout;
import org.poissonkit.api.Problem;

/** A discretisation: the rule that turns derivatives into differences. */
public interface Scheme extends Component {
  @Override
  default String kind() {
    return "scheme";
  }

  /** The order of accuracy in space. */
  int order();

  /** The layout to use where the user names none. */
  default Layout defaultLayout() {
    return Layout.NODES;
  }

  /**
   * Why this scheme cannot take a problem at its full order, as words that follow its name: "needs
   * the cell layout". Empty if it can. Must be quick.
   */
  Optional<String> refusal(Problem problem);

  /**
   * The equations for a problem that was not refused.
   *
   * @param workers threads for this call only
   */
  DiscreteSystem discretize(Problem problem, Closure closure, Workers workers);
}
