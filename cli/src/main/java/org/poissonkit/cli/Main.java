package org.poissonkit.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Formatter;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.cli.internal.commands.CatalogueCommand;
import org.poissonkit.cli.internal.commands.CompareCommand;
import org.poissonkit.cli.internal.commands.ConvergeCommand;
import org.poissonkit.cli.internal.commands.MethodsCommand;
import org.poissonkit.cli.internal.commands.SolveCommand;
import org.poissonkit.cli.internal.commands.StencilCommand;
import org.poissonkit.cli.internal.commands.VerifyCommand;
import org.poissonkit.cli.internal.mpi.MpiSolve;
import org.poissonkit.cli.internal.options.PluginOptions;
import org.poissonkit.cli.internal.terminal.Failures;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/**
 * The entry point. A command is a class that picocli can run, and one line in the list below. It
 * prints through its superclass {@code Subcommand}, and reports bad input by throwing a {@link
 * org.poissonkit.api.PoissonException}.
 */
@Command(
    name = "poisson",
    description = "Solves Poisson, Helmholtz and heat equations by finite differences.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true)
public final class Main {
  private static final List<Class<?>> COMMANDS =
      List.of(
          SolveCommand.class,
          ConvergeCommand.class,
          CompareCommand.class,
          VerifyCommand.class,
          StencilCommand.class,
          MethodsCommand.class,
          CatalogueCommand.class);

  private Main() {}

  /** Runs a command, and exits with its status. */
  public static void main(String[] arguments) {
    Integer descriptor = Integer.getInteger("poisson.stderr");
    if (descriptor != null) {
      adoptStandardError(descriptor);
    }
    prepare();
    PrintWriter out =
        new PrintWriter(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8);
    System.exit(run(out, new PrintWriter(System.err, true, StandardCharsets.UTF_8), arguments));
  }

  /**
   * Speeds up the start-up. It sets system properties, so it is only for a JVM that runs nothing
   * but the command.
   */
  static void prepare() {
    // Guice would spend a tenth of a second on classes that speed up injection, which we do once.
    System.setProperty("guice_bytecode_gen_option", "DISABLED");
    System.setProperty("guice_include_stack_traces", "OFF");
    // And picocli would load these packages, whose types no option has, and look for Groovy.
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    System.setProperty("picocli.disable.closures", "true");
    Thread helper = new Thread(Main::loadAhead, "start-up");
    helper.setDaemon(true);
    // The main thread meets the same failure when it needs the methods, and reports it.
    helper.setUncaughtExceptionHandler((thread, failure) -> {});
    helper.start();
  }

  /**
   * Discovers the built-in methods and loads classes in the background, while the main thread reads
   * the command and its case.
   */
  private static void loadAhead() {
    PluginOptions.builtIn();
    // The first number to be formatted loads the data of the locales.
    new Formatter(Locale.ROOT).format("%d %e %g", 1, 1.0, 1.0);
  }

  /**
   * Runs a command: 0 when done, 1 if a check or an iteration failed, 2 for bad input, 3 for a
   * fault.
   */
  public static int run(PrintWriter out, PrintWriter err, String... arguments) {
    CommandLine line = new CommandLine(new Main());
    // Reading the options of every command would slow the start, so the other commands are added
    // only when an error message needs them.
    addCommands(line, name -> arguments.length > 0 && name.equals(arguments[0]));
    if (line.getSubcommands().isEmpty() && !List.of(arguments).equals(List.of("--version"))) {
      addCommands(line, name -> true);
    }
    line.setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setPosixClusteredShortOptionsAllowed(false)
        .setParameterExceptionHandler(
            (e, given) -> {
              addCommands(line, name -> !line.getSubcommands().containsKey(name));
              return List.of(given).contains("--mpi")
                  ? MpiSolve.reportOnce(e, err)
                  : Failures.report(e, err);
            })
        .setExecutionExceptionHandler((e, command, parsed) -> Failures.report(e, err));
    int status;
    try {
      status = line.execute(arguments);
    } catch (Error e) {
      // The JVM would exit with status 1, which means that a check failed.
      status = Failures.report(e, err);
    }
    if (out.checkError() && status == 0) {
      status = Failures.report(new InvalidInputException("cannot write to standard output"), err);
    }
    err.flush();
    return status;
  }

  private static void addCommands(CommandLine line, Predicate<String> wanted) {
    for (Class<?> command : COMMANDS) {
      if (wanted.test(Objects.requireNonNull(command.getAnnotation(Command.class)).name())) {
        line.addSubcommand(command);
      }
    }
  }

  /**
   * Redirects {@code System.err} to a file descriptor. The launcher filters the JVM's own standard
   * error, and passes the number of the unfiltered one.
   */
  private static void adoptStandardError(int number) {
    try {
      FileDescriptor descriptor = new FileDescriptor();
      var field = FileDescriptor.class.getDeclaredField("fd");
      if (field.trySetAccessible()) {
        field.setInt(descriptor, number);
        System.setErr(
            new PrintStream(new FileOutputStream(descriptor), true, StandardCharsets.UTF_8));
      }
    } catch (ReflectiveOperationException e) {
      // Messages then pass through the filter, a line at a time.
      System.clearProperty("poisson.terminal");
    }
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"PoissonKit " + Objects.requireNonNullElse(version, "(unpackaged)")};
    }
  }
}
