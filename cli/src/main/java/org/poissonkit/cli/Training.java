package org.poissonkit.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Small solves of the usual kinds. The launcher runs them once, and archives the classes that they
 * load, which shortens every later start.
 */
final class Training {
  private static final String GRID = "[grid]\nx = [0, 1]\ny = [0, 2.0]\n";
  private static final String EXACT = "[equation]\nexact = \"exp(x - y/2) * sin(3*x + 2*y)\"\n";
  private static final String CUBE = GRID + "z = [0, 1]\ncells = 64\nlayout = \"cells\"\n";

  private Training() {}

  /** Solves, with the files in the folder that is the one argument. Throws if a solve fails. */
  public static void main(String[] arguments) throws IOException {
    Main.prepare();
    run(Path.of(arguments[0]));
  }

  static void run(Path folder) throws IOException {
    solve(
        folder,
        GRID + "cells = [32, 64]\n" + EXACT + "[boundary]\nx_min = \"neumann\" # A flux.\n",
        "--scheme",
        "compact4");
    solve(folder, CUBE + EXACT, "--out", folder.resolve("f.npy").toString());
    solve(
        folder,
        CUBE + "[equation]\nrhs = { file = \"f.npy\" }\n[boundary]\nall = \"neumann\"",
        "--json",
        "--out",
        folder.resolve("u.npy").toString());
    solve(
        folder,
        GRID
            + "cells = 16\n[time]\nend = 1\nstep = 0.5\ninitial = \"x\"\n[boundary]\nx = \"neumann\"\ny = \"periodic\"");
    solve(
        folder,
        GRID + "cells = 64\n" + EXACT + "[domain]\nlevel_set = \"hypot(x - 0.5, y - 1) - 0.4\"");
  }

  private static void solve(Path folder, String text, String... flags) throws IOException {
    String[] command = new String[2 + flags.length];
    command[0] = "solve";
    command[1] = Files.writeString(folder.resolve("case.toml"), text).toString();
    System.arraycopy(flags, 0, command, 2, flags.length);
    StringWriter output = new StringWriter();
    if (Main.run(new PrintWriter(output), new PrintWriter(output), command) != 0) {
      throw new IllegalStateException(output.toString());
    }
  }
}
