package org.poissonkit.distributed;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.PoissonException;
import org.poissonkit.api.UnsupportedProblemException;
import org.poissonkit.distributed.internal.NativeMpi;
import org.poissonkit.distributed.internal.Percentile;
import org.poissonkit.distributed.internal.Transport;

/**
 * The ranks of an MPI job, as one of them sees it.
 *
 * <pre>{@code
 * World.run(world -> {
 *   try (DistributedSolver solver = DistributedSolver.plan(world, methods, problem, method)) {
 *     double[] f = solver.block().sample((x, y, z) -> x * y);
 *     double[] u = solver.block().zeros();
 *     solver.solve(f, u);
 *   }
 * });
 * }</pre>
 *
 * <p>Apart from {@link #rank} and {@link #size}, every method is <em>collective</em>: all ranks
 * must call it, in the same order, and all get the same answer or the same failure. Not
 * thread-safe, and of no use once {@link #run(Consumer) run} has returned.
 */
public final class World {
  private static final int INVALID = 1;
  private static final int UNSUPPORTED = 2;
  private static final int FAULT = 3;

  final Transport transport;

  /** The failure that all ranks last agreed on. It is cleared once they go on to another gather. */
  private @Nullable Throwable sharedFailure;

  World(Transport transport) {
    this.transport = transport;
  }

  /**
   * Starts MPI, runs a program on this rank, and ends MPI. MPI cannot be started twice, so this can
   * be called only once in a process, unless the process has started MPI itself. If the program
   * throws on any rank, the failure is printed and every process ends with status 1.
   *
   * @throws UnsupportedProblemException if no MPI library is installed, with what to install
   */
  public static void run(Consumer<World> program) {
    int status =
        run(
            program,
            failure -> {
              System.err.print(trace(failure));
              return 1;
            });
    if (status != 0) {
      System.exit(status);
    }
  }

  /**
   * As {@link #run(Consumer)}, but returns the exit status, which is 0 if all went well.
   *
   * @param report reports a failure, and returns the exit status for it. Rank 0 calls it if all
   *     ranks share the failure or its cause. Otherwise the rank that failed does, and then ends
   *     the job by {@code MPI_Abort}, as the others may be waiting for it.
   */
  public static int run(Consumer<World> program, ToIntFunction<Throwable> report) {
    return new World(NativeMpi.join(System.getenv())).host(program, report);
  }

  int host(Consumer<World> program, ToIntFunction<Throwable> report) {
    int status = 0;
    try {
      program.accept(this);
    } catch (Throwable failure) {
      boolean shared = isShared(failure);
      status = 1;
      try {
        status = shared && rank() != 0 ? 0 : report.applyAsInt(failure);
      } finally {
        if (!shared) {
          transport.abort(Math.max(1, status));
        }
      }
      status = (int) max(status);
    }
    transport.finish();
    return status;
  }

  /**
   * Whether all ranks share a failure. Its causes count too, as the program may have wrapped it to
   * say where it arose.
   */
  @SuppressWarnings("ReferenceEquality")
  private boolean isShared(@Nullable Throwable failure) {
    return failure != null && (failure == sharedFailure || isShared(failure.getCause()));
  }

  /** This process's number, from 0. */
  public int rank() {
    return transport.rank();
  }

  /** The number of ranks. */
  public int size() {
    return transport.size();
  }

  /**
   * Runs some work on each rank, and returns this rank's result. The work must make no collective
   * call. If it throws on any rank, this throws on all, with the message of the lowest rank that
   * failed. An {@link InvalidInputException} or {@link UnsupportedProblemException} keeps its
   * class. Lack of memory becomes an {@code UnsupportedProblemException}, and anything else an
   * {@link IllegalStateException}.
   */
  public <T> T together(Supplier<T> work) {
    T result;
    try {
      result = work.get();
    } catch (RuntimeException | Error failure) {
      throw agree(failure).orElseThrow();
    }
    Optional<RuntimeException> elsewhere = agree(null);
    if (elsewhere.isPresent()) {
      throw elsewhere.get();
    }
    return result;
  }

  /** As {@link #together(Supplier)}, for work with no result. */
  public void together(Runnable work) {
    together(
        () -> {
          work.run();
          return true;
        });
  }

  private Optional<RuntimeException> agree(@Nullable Throwable own) {
    double[] kinds = gather(kind(own));
    int[] failed = IntStream.range(0, size()).filter(rank -> kinds[rank] != 0).toArray();
    if (failed.length == 0) {
      return Optional.empty();
    }
    Optional<PoissonException> known =
        Optional.ofNullable(own instanceof PoissonException e ? e : null);
    String reason = broadcast(own == null ? "" : describe(own), failed[0]);
    String subject = broadcast(known.flatMap(PoissonException::subject).orElse(""), failed[0]);
    String advice = broadcast(known.flatMap(PoissonException::advice).orElse(""), failed[0]);
    String rank = failed.length < size() ? " (on rank " + failed[0] + ")" : "";
    String opening = advice.isEmpty() ? reason + rank : reason;
    RuntimeException shared =
        switch ((int) kinds[failed[0]]) {
          case INVALID -> new InvalidInputException(opening);
          case UNSUPPORTED -> new UnsupportedProblemException(opening);
          default -> new IllegalStateException(reason + rank);
        };
    if (shared instanceof PoissonException e && !subject.isEmpty()) {
      e.about(subject);
    }
    if (shared instanceof PoissonException e && !advice.isEmpty()) {
      e.advise(advice + rank);
    }
    sharedFailure = shared;
    return Optional.of(shared);
  }

  private static int kind(@Nullable Throwable failure) {
    if (failure instanceof UnsupportedProblemException || failure instanceof OutOfMemoryError) {
      return UNSUPPORTED;
    }
    return failure == null ? 0 : failure instanceof InvalidInputException ? INVALID : FAULT;
  }

  private static String describe(Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      return "out of memory in a heap of "
          + Runtime.getRuntime().maxMemory() / 1_000_000
          + " MB; use more ranks, or raise the limit (-Xmx)";
    }
    return kind(failure) == FAULT ? trace(failure) : ((PoissonException) failure).reason();
  }

  private static String trace(Throwable failure) {
    StringWriter text = new StringWriter();
    failure.printStackTrace(new PrintWriter(text));
    return text.toString();
  }

  /** One value from each rank, in their order. */
  double[] gather(double value) {
    sharedFailure = null;
    return transport.allGather(new double[] {value});
  }

  /** The text that the rank {@code root} passes. That of the others is ignored. */
  public String broadcast(String text, int root) {
    Objects.checkIndex(root, size());
    double[] length = {text.length()};
    transport.broadcast(length, root);
    double[] letters = Arrays.copyOf(text.chars().asDoubleStream().toArray(), (int) length[0]);
    transport.broadcast(letters, root);
    StringBuilder received = new StringBuilder();
    Arrays.stream(letters).forEach(letter -> received.append((char) letter));
    return received.toString();
  }

  /** The sum of one value from each rank, added in the order of the ranks. */
  public double sum(double value) {
    return Arrays.stream(gather(value)).sum();
  }

  /** The largest of one value from each rank; NaN if any is. */
  public double max(double value) {
    return Arrays.stream(gather(value)).max().orElseThrow();
  }

  /**
   * A quantile of the magnitudes of all ranks' values: exact, and interpolated linearly as NumPy
   * does. No values move between ranks, only counts. NaN if there are no values; a value that is
   * NaN counts as the largest.
   *
   * @param fraction from 0 to 1
   */
  public double quantileOfMagnitudes(double[] values, double fraction) {
    if (!(fraction >= 0 && fraction <= 1)) {
      throw new InvalidInputException("a quantile is from 0 to 1, not " + fraction);
    }
    return Percentile.quantile(transport, values, (long) sum(values.length), fraction);
  }
}
