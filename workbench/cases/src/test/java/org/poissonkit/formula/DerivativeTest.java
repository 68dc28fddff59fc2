package org.poissonkit.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.poissonkit.api.SpaceFunction;

/** Random formulas are built twice: as text, and by Commons Math's automatic differentiation. */
class DerivativeTest {
  private static final double[] POINT = {0.31, -0.47, 0.83, 0.59};

  private record Twin(String text, DerivativeStructure value) {
    Twin map(String pattern, UnaryOperator<DerivativeStructure> function) {
      return new Twin(pattern.replace("#", text), function.apply(value));
    }

    Twin join(String pattern, Twin other, DerivativeStructure result) {
      return new Twin(pattern.replace("#", text).replace("@", other.text), result);
    }
  }

  private static Twin random(Random random, int depth) {
    if (depth == 0) {
      int v = random.nextInt(5);
      return v == 4
          ? new Twin("0.7", new DerivativeStructure(4, 2, 0.7))
          : new Twin("xyzt".substring(v, v + 1), new DerivativeStructure(4, 2, v, POINT[v]));
    }
    Twin a = random(random, depth - 1);
    Twin b = random(random, random.nextInt(depth)).map("(#+0.123)", v -> v.add(0.123));
    Twin small = a.map("(sin(#)/2)", v -> v.sin().divide(2));
    Twin positive = a.map("(1+(#)^2)", v -> v.pow(2).add(1));
    DerivativeStructure p = a.value();
    DerivativeStructure q = b.value();
    boolean below = p.getValue() < q.getValue();
    return switch (random.nextInt(24)) {
      case 0 -> a.join("(#+@)", b, p.add(q));
      case 1 -> a.join("(#-@)", b, p.subtract(q));
      case 2 -> a.join("(#*@)", b, p.multiply(q));
      case 3 -> b.join("(#/@)", positive, q.divide(positive.value()));
      case 4 -> positive.join("(#^cos(@))", b, positive.value().pow(q.cos()));
      case 5 -> positive.map("(#^-1.5)", v -> v.pow(-1.5));
      case 6 -> a.map("(-(#)^3)", v -> v.pow(3).negate());
      case 7 -> a.map("cos(#)", DerivativeStructure::cos);
      case 8 -> small.map("tan(#)", DerivativeStructure::tan);
      case 9 -> small.map("asin(#)", DerivativeStructure::asin);
      case 10 -> small.map("acos(#)", DerivativeStructure::acos);
      case 11 -> a.map("atan(#)", DerivativeStructure::atan);
      case 12 -> a.join("atan2(#,@)", b, p.atan2(q));
      case 13 -> small.map("sinh(#)", DerivativeStructure::sinh);
      case 14 -> small.map("cosh(#)", DerivativeStructure::cosh);
      case 15 -> a.map("tanh(#)", DerivativeStructure::tanh);
      case 16 -> small.map("exp(#)", DerivativeStructure::exp);
      case 17 -> positive.map("log(#)", DerivativeStructure::log);
      case 18 -> positive.map("sqrt(#)", DerivativeStructure::sqrt);
      case 19 -> b.map("(abs(#)+sign(#))", v -> v.abs().add(v.signum()));
      case 20 -> a.join("hypot(#,@)", b, p.hypot(q));
      case 21 -> a.join("min(#,@)", b, below ? p : q);
      case 22 -> a.join("max(#,@)", b, below ? q : p);
      default -> a.join("(if(#<@,#,2)+(#>=@))", b, below ? p : p.createConstant(3));
    };
  }

  @Property(seed = "7741", tries = 1500)
  void agreesWithAutomaticDifferentiation(@ForAll long seed) {
    Twin twin = random(new Random(seed), 3);
    Formula formula = Formula.parse(twin.text());
    DerivativeStructure oracle = twin.value();
    assertClose(formula, oracle.getValue());
    assertClose(formula.derivative("t"), oracle.getPartialDerivative(0, 0, 0, 1));
    assertClose(formula.derivative("x").derivative("z"), oracle.getPartialDerivative(1, 0, 1, 0));
    assertClose(
        formula.laplacian().plus(formula.times(-3)),
        oracle.getPartialDerivative(2, 0, 0, 0)
            + oracle.getPartialDerivative(0, 2, 0, 0)
            + oracle.getPartialDerivative(0, 0, 2, 0)
            - 3 * oracle.getValue());
  }

  private static void assertClose(Formula formula, double expected) {
    assertThat(formula.at(POINT[0], POINT[1], POINT[2], POINT[3]))
        .as(formula.toString())
        .isCloseTo(expected, within(1e-11 * (1 + Math.abs(expected))));
  }

  @Property(seed = "90210", tries = 150)
  void samplingEqualsPointwiseEvaluation(@ForAll long seed) {
    Random random = new Random(seed);
    Formula formula = Formula.parse(random(random, 3).text());
    formula = random.nextBoolean() ? formula : formula.laplacian();
    int[][] shapes = {{7, 3, 2}, {1, 9, 4}, {1, 1, 5}, {1301, 2, 1}, {1, 701, 2}, {1, 1, 1}};
    int[] shape = shapes[random.nextInt(shapes.length)];
    double[] xs = random.doubles(shape[0], -2, 2).toArray();
    double[] ys = random.doubles(shape[1], -2, 2).toArray();
    double[] zs = random.doubles(shape[2], -2, 2).toArray();
    double[] bulk = new double[xs.length * ys.length * zs.length];
    double[] single = new double[bulk.length];
    SpaceFunction frozen = formula.inTime().atTime(0.4);
    frozen.sample(xs, ys, zs, bulk);
    ((SpaceFunction) frozen::at).sample(xs, ys, zs, single);
    assertThat(bulk).isEqualTo(single);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      abs(x); 0; 0
      max(x, 3*x); 0; 2
      if(x > 0, sqrt(x), 2*x); -1; 2
      x*sqrt(y); 1; 0
      erf(2*x); 0.5; 0.8302149948411894
      """)
  void slopesAtKinksAndBesideSingularities(String text, double x, double slope) {
    assertThat(Formula.parse(text).derivative("x").at(x, 0, 0)).isCloseTo(slope, within(1e-15));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      hypot(x, y)^4 * cos(3*atan2(y, x)); 0; 0
      cos(hypot(x, y)); 0; -2
      sqrt((x - 0.5)^2 + y^2 + z^2)^2; 0.5; 6
      (x^2 + y^2)^1.5; 0; 0
      """)
  void aRemovableSingularityTakesItsLimit(String text, double x, double laplacian) {
    double[] row = new double[2];
    Formula.parse(text).laplacian().sample(new double[] {1, x}, new double[1], new double[1], row);
    assertThat(row[1]).isCloseTo(laplacian, within(1e-10));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "hypot(x, y)",
        "hypot(x, y)^2 * cos(atan2(y, x))",
        "if(x == 0, 0, x^2*log(abs(x))) + hypot(x, y)^1.9",
        "sin(x)/x"
      })
  void aTrueSingularityStaysUndefined(String text) {
    assertThat(Formula.parse(text).laplacian().at(0, 0, 0)).isNaN();
  }

  /** The few leaves make branches share their costly steps, with each other and with conditions. */
  @Property(seed = "11", tries = 400)
  void samplingSkipsOnlyWhatNoSelectedBranchNeeds(@ForAll long seed) {
    Random random = new Random(seed);
    Formula formula = Formula.parse(branching(random, 4));
    double[][] points = {
      random.doubles(9, -2, 2).toArray(), random.doubles(4, -2, 2).toArray(), {-0.3, 0.8}
    };
    double[] bulk = new double[72];
    double[] single = new double[72];
    formula.sample(points[0], points[1], points[2], bulk);
    ((SpaceFunction) formula::at).sample(points[0], points[1], points[2], single);
    assertThat(bulk).as("%s", formula).isEqualTo(single);
  }

  private static String branching(Random random, int depth) {
    String[] leaves = {"sin(x*y)", "exp(x+z)", "cos(x)", "y", "log(x+y+2)", "tanh(sin(x*y))"};
    if (depth == 0) {
      return leaves[random.nextInt(leaves.length)];
    }
    String[] forms = {"if(%s < 0.4, %s, %s)", "if(%s, %s, %s)", "(%s + %s)", "atan(%s)"};
    return forms[random.nextInt(forms.length)].formatted(
        branching(random, random.nextInt(depth)),
        branching(random, depth - 1),
        branching(random, random.nextInt(depth)));
  }
}
