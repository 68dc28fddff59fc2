package org.poissonkit.io;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.io.internal.FileErrors;

/**
 * Output that appears whole or not at all. It goes to a temporary file beside its destination and
 * is renamed when complete, so an interrupt or a full disk leaves the old file as it was.
 *
 * <pre>{@code
 * try (OutputFile array = ArrayFiles.stage(u, Path.of("u.npy"));
 *     OutputFile notes = OutputFile.stage(Path.of("u.txt"), out -> out.write(bytes))) {
 *   OutputFile.commit(List.of(array, notes));
 * }
 * }</pre>
 *
 * <p>A new file gets the usual permissions, and a replaced one keeps its own. A symbolic link stays
 * a link, and its target is replaced. Temporary files are removed when the JVM shuts down. Every
 * failure of the file system is an {@link InvalidInputException} that names the destination.
 * Threads may write different files at once.
 */
public final class OutputFile implements AutoCloseable {
  private static final int MOST_LINKS = 40;

  /** The temporary files that exist. Its lock keeps a shutdown from cutting a commit in two. */
  private static final Set<Path> PENDING = new HashSet<>();

  /** A temporary file is made only if it is new, so its name needs no secure generator. */
  private static final Random NAMES = new Random();

  private static boolean hooked;
  private static boolean stopping;

  private final Path path;
  private final Path target;
  private final Path temporary;

  /** Writes the bytes of a file. */
  @FunctionalInterface
  public interface Content {
    /** Writes to a buffered stream, which need not be closed. */
    void writeTo(OutputStream out) throws IOException;
  }

  private OutputFile(Path path, Path target) {
    this.path = path;
    this.target = target;
    this.temporary =
        target.resolveSibling(
            ".poissonkit-" + new UUID(NAMES.nextLong(), NAMES.nextLong()) + ".tmp");
  }

  /** Throws unless a file could be written at the path. What is there already is not touched. */
  public static void requireWritable(Path path) {
    stage(path).close();
  }

  /** Writes one file and moves it into place. */
  public static void write(Path path, Content content) {
    try (OutputFile file = stage(path, content)) {
      file.commit();
    }
  }

  /**
   * An empty temporary file, to be committed or closed, for a writer that needs a path: see {@link
   * #temporary}.
   */
  public static OutputFile stage(Path path) {
    try {
      OutputFile file = new OutputFile(path, followLinks(path));
      file.requireReplaceable();
      file.create();
      return file;
    } catch (IOException e) {
      throw FileErrors.writing(path, e);
    }
  }

  /** A temporary file with the content on the disk, to be committed or closed. */
  public static OutputFile stage(Path path, Content content) {
    OutputFile file = stage(path);
    boolean written = false;
    try {
      try (OutputStream out =
          new BufferedOutputStream(
              Files.newOutputStream(file.temporary, StandardOpenOption.WRITE), 1 << 16)) {
        content.writeTo(out);
      }
      file.flush();
      written = true;
      return file;
    } catch (IOException e) {
      throw FileErrors.writing(path, e);
    } finally {
      if (!written) {
        file.close();
      }
    }
  }

  /** Where the bytes wait for the commit. Other processes may write to it too. */
  public Path temporary() {
    return temporary;
  }

  /**
   * Moves this file into place.
   *
   * @throws IllegalStateException if it has been committed or closed
   */
  public void commit() {
    commit(List.of(this));
  }

  /**
   * Moves files into place, in order. None moves until all are on the disk and every destination
   * has been checked again, and a shutdown waits for the last.
   */
  public static void commit(List<OutputFile> files) {
    forEach(files, OutputFile::prepare);
    synchronized (PENDING) {
      forEach(files, OutputFile::move);
    }
  }

  /** Discards the temporary file, unless it was committed. */
  @Override
  public void close() {
    synchronized (PENDING) {
      // One that resists deletion stays listed, for another try at shutdown.
      if (PENDING.contains(temporary) && temporary.toFile().delete()) {
        PENDING.remove(temporary);
      }
    }
  }

  private interface Step {
    void apply(OutputFile file) throws IOException;
  }

  private static void forEach(List<OutputFile> files, Step step) {
    for (OutputFile file : files) {
      try {
        step.apply(file);
      } catch (IOException e) {
        throw FileErrors.writing(file.path, e);
      }
    }
  }

  /** Unlike {@code toRealPath}, this follows a link whose target does not exist yet. */
  private static Path followLinks(Path path) throws IOException {
    Path target = path.toAbsolutePath();
    for (int links = 0; Files.isSymbolicLink(target); links++) {
      if (links == MOST_LINKS) {
        throw new IOException("its symbolic links form a loop");
      }
      target = target.resolveSibling(Files.readSymbolicLink(target));
    }
    return target;
  }

  private void requireReplaceable() throws IOException {
    Path folder = target.getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      throw new IOException("there is no folder " + folder);
    }
    if (Files.isDirectory(path)) {
      throw new IOException("it is a folder");
    }
    if (!Files.notExists(path)) {
      FileErrors.requireRegular(path);
      if (!Files.isWritable(path)) {
        throw new IOException("it is read-only");
      }
    }
  }

  private void create() throws IOException {
    synchronized (PENDING) {
      if (!hooked) {
        hooked = true;
        try {
          Runtime.getRuntime().addShutdownHook(new Thread(OutputFile::discardAll));
        } catch (IllegalStateException alreadyShuttingDown) {
          stopping = true;
        }
      }
      if (stopping) {
        throw new IOException("the program is shutting down");
      }
      PENDING.add(Files.createFile(temporary));
    }
  }

  private static void discardAll() {
    synchronized (PENDING) {
      stopping = true;
      PENDING.removeIf(file -> file.toFile().delete());
    }
  }

  private void prepare() throws IOException {
    synchronized (PENDING) {
      if (!stopping && !PENDING.contains(temporary)) {
        throw new IllegalStateException(path + " has been committed or closed already");
      }
    }
    requireReplaceable();
    flush();
    PosixFileAttributeView view = Files.getFileAttributeView(target, PosixFileAttributeView.class);
    if (view != null && Files.exists(target)) {
      Files.setPosixFilePermissions(temporary, view.readAttributes().permissions());
    }
  }

  /** Waits for the disk. Network file systems report a full one only now. */
  private void flush() throws IOException {
    try (FileChannel channel = FileChannel.open(temporary, StandardOpenOption.WRITE)) {
      channel.force(false);
    }
  }

  private void move() throws IOException {
    Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    PENDING.remove(temporary);
  }
}
