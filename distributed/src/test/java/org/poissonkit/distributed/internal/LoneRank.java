package org.poissonkit.distributed.internal;

import java.nio.DoubleBuffer;
import java.util.List;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Condition;
import org.poissonkit.api.Grid;
import org.poissonkit.api.Methods;
import org.poissonkit.api.Problem;
import org.poissonkit.discretization.Stencil;
import org.poissonkit.numerics.internal.Engine;
import org.poissonkit.spi.Closure;
import org.poissonkit.spi.DiscreteSystem;
import org.poissonkit.spi.Workers;

/**
 * One rank of a job too large to run. What it sends goes nowhere and it receives zeros, so its
 * answers mean nothing, but its indices, its memory and its traffic are those of the real job.
 * After {@code mvn -pl cli -am -DskipTests package}, this measures 2048³ cells on 256 ranks:
 *
 * <pre>
 * java -XX:+UseSerialGC -Xmx5g -cp cli/target/poisson.jar:distributed/target/test-classes \
 *     org.poissonkit.distributed.internal.LoneRank 2048 256
 * </pre>
 */
record LoneRank(int rank, int size, DoubleBuffer outgoing, DoubleBuffer incoming)
    implements Transport {
  LoneRank(int rank, int size) {
    this(rank, size, DoubleBuffer.allocate(1 << 15), DoubleBuffer.allocate(1 << 15));
  }

  /** Prints the heap and traffic of rank 0 for each pair of arguments: cells an axis, and ranks. */
  public static void main(String[] arguments) {
    for (int n = 0; n < arguments.length; n += 2) {
      DiscreteSystem system = cube(Integer.parseInt(arguments[n]));
      Decomposition pencils =
          Decomposition.best(system.problem().grid(), 2, Integer.parseInt(arguments[n + 1]));
      long before = liveBytes();
      double[][] blocks = new double[2][(int) pencils.block(0).count()];
      PencilPlan plan = plan(system, pencils, 0);
      plan.solve(blocks[0], blocks[1]);
      System.out.println(
          system.problem().grid()
              + " on "
              + pencils.columns()
              + " x "
              + pencils.rows()
              + " ranks: heap "
              + (liveBytes() - before)
              + ", sent "
              + plan.bytesSent()
              + ", block "
              + 8L * blocks[0].length);
    }
  }

  private static long liveBytes() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  /** compact4 on cells between six Dirichlet walls. */
  static DiscreteSystem cube(int cells) {
    Axis axis = Axis.uniform(0, 1, cells);
    Problem problem =
        Problem.on(Grid.cells(axis, axis, axis)).otherBoundaries(Condition.dirichlet(1)).build();
    return Stencil.compact4()
        .discretize(problem, Methods.discover().find(Closure.class, "taylor"), new Workers(1));
  }

  static PencilPlan plan(DiscreteSystem system, Decomposition pencils, int rank) {
    return new PencilPlan(
        system, pencils, Engine.LOOPS, new LoneRank(rank, pencils.ranks()), new Workers(1));
  }

  @Override
  public void sendReceive(int sent, int to, int received, int from) {
    if (sent > outgoing.capacity()
        || received > incoming.capacity()
        || Math.max(to, from) >= size) {
      throw new IllegalArgumentException("no such message: " + List.of(sent, to, received, from));
    }
  }

  @Override
  public double[] allGather(double[] values) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void broadcast(double[] values, int root) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void abort(int status) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void finish() {
    throw new UnsupportedOperationException();
  }
}
