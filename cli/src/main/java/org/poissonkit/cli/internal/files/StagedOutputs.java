package org.poissonkit.cli.internal.files;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.poissonkit.api.Field;
import org.poissonkit.io.OutputFile;

/**
 * The temporary files of one solve. Another thread writes them and waits for the disk, while the
 * solution is measured. Closing discards those that were not committed.
 */
public final class StagedOutputs implements AutoCloseable {
  private final List<Path> files;
  private final List<OutputFile> staged = new ArrayList<>();
  private CompletableFuture<?> writing = CompletableFuture.completedFuture(null);

  StagedOutputs(List<Path> files) {
    this.files = files;
  }

  /** Starts to write a solution. */
  public void write(Field u) {
    if (!files.isEmpty()) {
      writing =
          CompletableFuture.runAsync(
              () -> files.forEach(file -> staged.add(FieldFiles.stage(u, file))));
    }
  }

  /**
   * Waits for the files to be written, and returns their list, to which the caller may add. Throws
   * what the writing thread threw.
   */
  List<OutputFile> await() {
    try {
      writing.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
    return staged;
  }

  @Override
  public void close() {
    writing.handle((result, failure) -> staged).join().forEach(OutputFile::close);
  }
}
