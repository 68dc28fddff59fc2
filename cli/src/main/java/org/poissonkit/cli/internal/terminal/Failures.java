package org.poissonkit.cli.internal.terminal;

import java.io.PrintWriter;
import java.util.List;
import org.poissonkit.api.NotConvergedException;
import org.poissonkit.api.PoissonException;
import org.poissonkit.api.internal.Spelling;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever stopped a command into one message and an exit status. */
public final class Failures {
  public static final int CHECK_FAILED = 1;
  public static final int BAD_INPUT = 2;
  static final int FAULT = 3;

  private Failures() {}

  public static int report(Throwable failure, PrintWriter err) {
    if (failure instanceof PoissonException) {
      say(err, String.valueOf(failure.getMessage()));
      return failure instanceof NotConvergedException ? CHECK_FAILED : BAD_INPUT;
    }
    if (failure instanceof ParameterException usage) {
      say(err, explain(usage));
      return BAD_INPUT;
    }
    if (failure instanceof OutOfMemoryError || failure.getCause() instanceof OutOfMemoryError) {
      say(
          err,
          "out of memory in a heap of "
              + Runtime.getRuntime().maxMemory() / 1_000_000
              + " MB; use fewer cells, or raise the limit, as in JAVA_OPTS=-Xmx16g");
      return BAD_INPUT;
    }
    say(err, "a fault in PoissonKit or in a plug-in, not in your input:");
    failure.printStackTrace(err);
    return FAULT;
  }

  public static void warn(PrintWriter err, String warning) {
    say(err, "warning: " + warning);
  }

  private static void say(PrintWriter err, String message) {
    err.println("poisson: " + message.replaceAll("\\p{Cc}+", " "));
  }

  private static String explain(ParameterException failure) {
    CommandSpec command = failure.getCommandLine().getCommandSpec();
    String help = "; see '" + command.qualifiedName() + " --help'";
    if (failure instanceof UnmatchedArgumentException unmatched
        && !unmatched.getUnmatched().isEmpty()) {
      String given = unmatched.getUnmatched().get(0);
      if (given.startsWith("-")) {
        String name = given.replaceFirst("=.*", "");
        List<String> takers = takersOf(name, command.root());
        if (!takers.isEmpty()) {
          return "'"
              + name
              + "' is an option of "
              + String.join(", ", takers)
              + (command.subcommands().isEmpty()
                  ? ", not of " + command.name()
                  : ", and follows the command");
        }
        List<String> options = command.options().stream().map(OptionSpec::longestName).toList();
        return "unknown option '"
            + name
            + "'"
            + Spelling.nearest(name, options)
                .map(near -> "; did you mean '" + near + "'?")
                .orElse(help);
      }
      if (command.subcommands().isEmpty()) {
        return "unexpected argument '" + given + "'" + help;
      }
      if (given.equals("help")) {
        return "for help, give --help, alone or after a command";
      }
      return given.endsWith(".toml")
          ? "a command comes first, as in 'poisson solve " + given + "'"
          : Spelling.unknown("command", given, command.subcommands().keySet());
    }
    if (!command.subcommands().isEmpty()) {
      return "give one of the commands " + String.join(", ", command.subcommands().keySet()) + help;
    }
    return failure.getMessage() + help;
  }

  private static List<String> takersOf(String option, CommandSpec root) {
    return root.subcommands().values().stream()
        .filter(command -> command.getCommandSpec().optionsMap().containsKey(option))
        .map(command -> command.getCommandName())
        .toList();
  }
}
