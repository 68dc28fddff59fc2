package org.poissonkit.cli.internal.commands;

import java.io.PrintWriter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Gives a command the streams that it prints to. */
abstract class Subcommand {
  @Spec private @Nullable CommandSpec spec;

  final CommandLine line() {
    return Objects.requireNonNull(spec).commandLine();
  }

  final PrintWriter err() {
    return line().getErr();
  }

  final void print(String text) {
    PrintWriter out = line().getOut();
    out.print(text);
    out.flush();
  }
}
