package org.poissonkit.cli.internal.mpi;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.api.SpaceFunction;
import org.poissonkit.api.UnsupportedProblemException;
import org.poissonkit.cases.Data;
import org.poissonkit.cases.internal.ArrayData;
import org.poissonkit.distributed.Block;
import org.poissonkit.distributed.World;
import org.poissonkit.io.OutputFile;
import org.poissonkit.io.internal.IndexBox;
import org.poissonkit.io.internal.NpyReader;
import org.poissonkit.io.internal.NpyWriter;

/** One .npy file that all ranks read or write, each in its own block. Rank 0 owns the file. */
final class BlockFiles implements AutoCloseable {
  private final World world;
  private final List<Path> files;
  private final List<OutputFile> staged = new ArrayList<>();

  private BlockFiles(World world, List<Path> files) {
    this.world = world;
    this.files = List.copyOf(files);
  }

  /** The values of a formula or a file on a block. Not collective. */
  static double[] sample(Data data, Block block, String role) {
    Optional<SpaceFunction> function = data.function(0);
    if (function.isPresent()) {
      return block.sample(function.get());
    }
    Path file =
        data.path()
            .filter(NpyReader::recognises)
            .orElseThrow(
                () ->
                    new UnsupportedProblemException(
                        role
                            + " must be a formula or a .npy file under --mpi, as no other can be read in blocks"));
    // This refuses a variable, which a .npy file cannot have.
    ArrayData.get().shape(data, block.grid());
    return NpyReader.readBox(file, block.grid(), box(block));
  }

  /** Finds out before the work whether every rank can write where the files go. */
  static void requireWritable(World world, List<Path> files) {
    try (BlockFiles trial = new BlockFiles(world, files)) {
      trial.stageEach(
          (temporary, file) -> {},
          (temporary, file) -> {
            if (!Files.isWritable(temporary)) {
              throw new InvalidInputException(
                  "cannot write " + file + ": all ranks must share its folder");
            }
          });
    }
  }

  /** The files appear once every rank's block is on the disk, or not at all. */
  static void write(World world, List<Path> files, Block block, double[] values) {
    try (BlockFiles output = new BlockFiles(world, files)) {
      output.stageEach(
          (temporary, file) -> NpyWriter.create(temporary, file, block.grid()),
          (temporary, file) ->
              NpyWriter.writeBox(temporary, file, block.grid(), box(block), values));
      world.together(() -> OutputFile.commit(output.staged));
    }
  }

  /** Each action is given the temporary file, and the file that it will become. */
  private void stageEach(BiConsumer<Path, Path> onRankZero, BiConsumer<Path, Path> thenOnAll) {
    for (Path file : files) {
      String own =
          world.together(() -> world.rank() == 0 ? stage(file, onRankZero).toString() : "");
      Path temporary = Path.of(world.broadcast(own, 0));
      world.together(() -> thenOnAll.accept(temporary, file));
    }
  }

  private Path stage(Path file, BiConsumer<Path, Path> prepare) {
    OutputFile output = OutputFile.stage(file);
    staged.add(output);
    prepare.accept(output.temporary(), file);
    return output.temporary();
  }

  private static IndexBox box(Block block) {
    return new IndexBox(
        IntStream.range(0, 3).map(block::first).toArray(),
        IntStream.range(0, 3).map(block::size).toArray());
  }

  @Override
  public void close() {
    staged.forEach(OutputFile::close);
  }
}
