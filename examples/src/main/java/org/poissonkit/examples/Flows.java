package org.poissonkit.examples;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import org.poissonkit.api.NotConvergedException;
import org.poissonkit.api.PoissonException;
import org.poissonkit.examples.basin.BasinCommand;
import org.poissonkit.examples.channel.ChannelCommand;
import org.poissonkit.examples.common.ProgressBar;
import org.poissonkit.examples.vortex.CollisionCommand;
import org.poissonkit.examples.vortex.CubeCommand;
import org.poissonkit.examples.vortex.CylinderCommand;
import org.poissonkit.examples.vortex.RingCommand;
import org.poissonkit.examples.vortex.SphereCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The entry point of {@code examples/flow}. */
@Command(
    name = "flow",
    description = "Runs a flow solver that is built on PoissonKit.",
    subcommands = {
      ChannelCommand.class,
      RingCommand.class,
      CollisionCommand.class,
      SphereCommand.class,
      CylinderCommand.class,
      CubeCommand.class,
      BasinCommand.class
    })
public final class Flows {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  private Flows() {}

  /** Runs a flow, and exits with its status. */
  public static void main(String[] arguments) throws IOException {
    // The launcher filters standard error by lines. A progress bar needs the terminal behind it.
    OutputStream err =
        ProgressBar.onTerminal()
            ? new FileOutputStream("/dev/fd/" + Integer.getInteger("poisson.stderr", 2), true)
            : System.err;
    System.exit(run(writer(System.out), writer(err), arguments));
  }

  private static PrintWriter writer(OutputStream stream) {
    return new PrintWriter(stream, true, StandardCharsets.UTF_8);
  }

  /** Runs a flow: 0 when done, 1 if a solve did not converge, 2 for bad input. */
  static int run(PrintWriter out, PrintWriter err, String... arguments) {
    try {
      return new CommandLine(new Flows())
          .setOut(out)
          .setErr(err)
          .setExpandAtFiles(false)
          .setExecutionExceptionHandler(
              (failure, command, parsed) -> {
                if (!(failure instanceof PoissonException)) {
                  throw failure;
                }
                err.println("flow: " + failure.getMessage());
                return failure instanceof NotConvergedException ? 1 : 2;
              })
          .execute(arguments);
    } catch (OutOfMemoryError e) {
      err.println("flow: out of memory; use fewer cells, or a limit such as JAVA_OPTS=-Xmx16g");
      return 2;
    }
  }
}
