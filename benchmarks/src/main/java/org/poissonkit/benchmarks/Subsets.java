package org.poissonkit.benchmarks;

import static org.poissonkit.benchmarks.Contender.copyFor;
import static org.poissonkit.benchmarks.Contender.medians;
import static org.poissonkit.benchmarks.Contender.warm;
import static org.poissonkit.benchmarks.ResultTable.NONE;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.poissonkit.benchmarks.ResultTable.Amount;

/** What is compared with what, and the target of each ratio. */
public final class Subsets {
  private static final int ROUNDS = 5;

  /** The fastest settings found: non-Galerkin coarse rows, and red-black Gauss–Seidel. */
  private static final String PFMG = "pfmg rap=1 relax=3";

  /** The same for BoomerAMG: one level of aggressive coarsening. */
  private static final String BOOMER_AMG = "amg aggressive=1";

  /** At high contrast PFMG needs Galerkin coarse rows. */
  private static final String PFMG_WITH_CG = "pfmg rap=0 relax=1 cg=1";

  private final ResultTable table;

  private Subsets(String subset) {
    table = new ResultTable(subset);
  }

  /** Takes a subset's name, and prints that subset's rows. */
  public static void main(String[] arguments) throws IOException {
    new Subsets(arguments[0]).run(arguments[0]);
  }

  private void run(String subset) throws IOException {
    switch (subset) {
      case "dirichlet", "neumann", "channel" -> {
        double faster = subset.equals("dirichlet") ? 3.3 : subset.equals("neumann") ? 3 : 1.3;
        for (int cells : new int[] {96, 192, 256}) {
          againstFftw(subset, cells, 1 / faster);
        }
      }
      case "files-warm" -> {
        againstFftw("neumann", 64, NONE);
        againstFftw("neumann", 400, NONE);
      }
      case "small" -> {
        for (String kind : List.of("dirichlet", "neumann", "channel")) {
          againstFftw(kind, 16, 1);
          againstFftw(kind, 32, 1);
        }
      }
      case "no-flag" -> {
        againstFftw("dirichlet", 256, 1);
        againstFftw("neumann", 256, 1);
      }
      case "lengths" -> {
        againstFftw("dirichlet", 240, 1 / 2.0);
        againstFftw("dirichlet", 251, 1);
      }
      case "compact4" -> {
        pair("mixed-compact4:128", "mixed-central2:128", 1.3);
        pair("mixed-compact4:256", "mixed-central2:256", 1.3);
      }
      case "threads" -> {
        pair("dirichlet:256", "dirichlet:256:1", 1 / 1.7);
        pair("square:4096", "square:4096:1", 1 / 1.7);
      }
      case "sizes" -> {
        perUnknown("dirichlet:512", "dirichlet:128", 2);
        perUnknown("square:4096", "square:1024", 2);
      }
      case "open" -> open();
      case "curved" -> curved();
      case "memory" -> memory();
      case "star" -> {
        Path system = export("plan-star:2048");
        against("plan-star:2048", Programs.hypre("PFMG", system, PFMG), ROUNDS, 0.5);
        against("plan-star:2048", Programs.hypre("BoomerAMG", system, BOOMER_AMG), 3, 0.5);
      }
      case "ball" ->
          against("plan-ball:256", Programs.hypre("PFMG", export("plan-ball:256"), PFMG), 3, 0.5);
      case "ball-amg" ->
          against(
              "plan-ball:256",
              Programs.hypre("BoomerAMG", export("plan-ball:256"), BOOMER_AMG),
              2,
              0.5);
      case "immersed" -> {
        against("plan-immersed-ball:40", warm("plan-ball:256"), 3 * ROUNDS, 1 / 5.0);
        perUnknown("plan-immersed-star:2048", "plan-immersed-star:640", 1.5);
        perUnknown("plan-immersed-ball:128", "plan-immersed-ball:60", 1.5);
      }
      case "inclusions" -> inclusions();
      case "first" -> {
        firstAgainstHypre("plan-star:2048");
        firstAgainstHypre("plan-ball:256");
      }
      case "linear" -> {
        perUnknown("star:2048", "star:512", 1.5);
        perUnknown("plan-star:2048", "plan-star:512", 1.5);
      }
      case "adi" -> {
        against("adi:1024", copyFor("adi:1024"), ROUNDS, 60);
        perUnknown("adi:1024", "adi:256", 1.5);
      }
      case "formulas" -> {
        pair("smooth-formula:128", "smooth-lambda:128", 3);
        pair("piecewise-formula:128", "piecewise-lambda:128", 3);
      }
      case "stretched" -> {
        pair("stretched-x:256", "uniform-x:256", 1);
        pair("stretched-z:256", "uniform-z:256", 1);
      }
      case "startup" -> new Command(table).start();
      case "files" -> new Command(table).files();
      case "python" -> new Command(table).python();
      case "sparse" -> new SparseFactorisation(table).run();
      case "dense-axes" -> new DenseAxes(table).run();
      default -> throw new IllegalArgumentException("there is no subset " + subset);
    }
  }

  /** Huge pages can slow FFTW, so it runs with and without them, and the better median counts. */
  private void againstFftw(String kind, int cells, double atMost) {
    String ours = kind + ":" + cells;
    double[] seconds =
        medians(
            cells > 200 ? ROUNDS : 3 * ROUNDS,
            warm(ours),
            Programs.fftw(kind, cells, true),
            Programs.fftw(kind, cells, false),
            copyFor(ours));
    report(ours, seconds[0], "FFTW", Math.min(seconds[1], seconds[2]), atMost, seconds[3]);
  }

  private void pair(String ours, String other, double atMost) {
    against(ours, warm(other), 2 * ROUNDS - 1, atMost);
  }

  private void against(String ours, Contender other, int rounds, double atMost) {
    double[] seconds = medians(rounds, warm(ours), other, copyFor(ours));
    report(ours, seconds[0], other.label(), seconds[1], atMost, seconds[2]);
  }

  private void report(
      String a, double aSeconds, String b, double bSeconds, double atMost, double copy) {
    table.compare(
        Amount.seconds(a, aSeconds), Amount.seconds(b, bSeconds), atMost, aSeconds / copy);
    Timed.closeAll();
  }

  private void perUnknown(String large, String small, double atMost) {
    Contender second = warm(small);
    double[] seconds = medians(ROUNDS, warm(large), second, copyFor(large));
    table.compare(
        Amount.perUnknown(large, seconds[0]),
        Amount.perUnknown(small, seconds[1]),
        atMost,
        seconds[0] / seconds[2]);
    Timed.closeAll();
  }

  /** A turn takes up to a minute here, so there are only two of each. */
  private void inclusions() throws IOException {
    String ours = "plan-inclusions:256";
    Path system = export(ours);
    double[] seconds =
        medians(
            2,
            warm(ours),
            Programs.hypre("PFMG", system, PFMG_WITH_CG),
            Programs.hypre("BoomerAMG", system, BOOMER_AMG + " cg=1"),
            copyFor(ours));
    report(ours, seconds[0], "PFMG", seconds[1], 1 / 1.5, seconds[3]);
    report(ours, seconds[0], "BoomerAMG", seconds[2], 1 / 1.5, seconds[3]);
    MemoryUse bytes = MemoryUse.of("inclusions:128");
    // The workload holds k, f and u before it plans.
    table.compare(
        Amount.bytes("inclusions:128, the plan with k, f and u", bytes.held() + 3 * bytes.field()),
        Amount.bytes("one field", bytes.field()),
        20,
        NONE);
  }

  private void curved() {
    pair("cylinder:256", "channel:256", 1.5);
    pair("layers:256", "channel:256", 1.5);
    pair("globe:720", "strip:720", 1.5);
  }

  private void open() {
    for (int cells : new int[] {128, 130}) {
      pair("free:" + cells, "dirichlet:" + cells, 4);
      pair("slab:" + cells, "dirichlet:" + cells, 1.3);
      MemoryUse bytes = MemoryUse.of("free:" + cells);
      table.compare(
          Amount.bytes("free:" + cells + ", held by the plan", bytes.held()),
          Amount.bytes("one field", bytes.field()),
          2,
          NONE);
    }
  }

  private void memory() {
    for (String workload : List.of("dirichlet:256", "mixed-compact4:256", "square:4096")) {
      MemoryUse bytes = MemoryUse.of(workload);
      Amount field = Amount.bytes("one field", bytes.field());
      table.compare(
          Amount.bytes(workload + ", allocated by a solve", bytes.allocated()), field, 0.01, NONE);
      table.compare(Amount.bytes(workload + ", held by the plan", bytes.held()), field, 1.2, NONE);
    }
    MemoryUse step = MemoryUse.of("adi:1024");
    table.compare(
        Amount.bytes("adi:1024, allocated by a step", step.allocated()),
        Amount.bytes("one field", step.field()),
        0.01,
        NONE);
    table.finished(Programs.first("dirichlet:512", "-Xmx4g"));
    table.finished(Programs.first("plan-ball:256", "-Xmx2g"));
  }

  private void firstAgainstHypre(String ours) throws IOException {
    table.compare(2, Programs.first(ours), Programs.hypre("PFMG", export(ours), PFMG), NONE);
    Timed.closeAll();
  }

  /** Solves a workload, and writes its system for hypre. */
  private static Path export(String workload) throws IOException {
    Solving solving = (Solving) Timed.open(workload);
    solving.run();
    solving.check();
    Path file = Path.of("benchmarks/target/system.bin");
    SystemFile.write(solving, file);
    return file;
  }
}
