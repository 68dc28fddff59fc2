package org.poissonkit.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import org.poissonkit.api.Axis;
import org.poissonkit.api.Face;
import org.poissonkit.api.Grid;
import org.poissonkit.api.InvalidInputException;
import org.poissonkit.io.internal.TextFiles;

/** Whatever a file holds, every reader gives a result or an error of ours that names the file. */
class ArbitraryInputTest {
  private static final Grid PLANE = Grid.nodes(Samples.Y.periodic(), Axis.uniform(0, 1, 1));
  private static final List<Consumer<Path>> READERS =
      List.of(
          TextFiles::read,
          ArrayFiles::readCoordinates,
          path -> ArrayFiles.readField(path, "value", PLANE),
          path -> ArrayFiles.readPairs(path, null, "x"),
          path -> ArrayFiles.readField(path, PLANE),
          path -> ArrayFiles.readField(path, Grid.nodes(Samples.Y)),
          path -> ArrayFiles.readFace(path, PLANE, Face.Y_MIN),
          path -> ArrayFiles.readFace(path, Grid.nodes(Samples.Y), Face.X_MIN));

  private Path file;

  @BeforeProperty
  void createFile() throws IOException {
    file = Files.createTempFile("arbitrary", ".dat");
  }

  @AfterProperty
  void deleteFile() throws IOException {
    Files.delete(file);
  }

  private void readEveryWay(byte[] bytes) throws IOException {
    // Some file systems wait for the disk when a file is overwritten, and not when it is new.
    Files.delete(file);
    Files.write(file, bytes, StandardOpenOption.CREATE_NEW);
    for (Consumer<Path> reader : READERS) {
      try {
        reader.accept(file);
      } catch (InvalidInputException e) {
        assertThat(e.getMessage()).contains(file.toString()).doesNotContain("\n", "changed while");
      }
    }
  }

  @Property(seed = "1", tries = 300)
  void bytes(@ForAll byte[] bytes) throws IOException {
    readEveryWay(bytes);
  }

  @Property(seed = "2", tries = 300)
  void text(@ForAll String text) throws IOException {
    readEveryWay(text.getBytes(StandardCharsets.UTF_8));
  }

  @Property(seed = "3", tries = 1500)
  void piecesOfTables(@ForAll("pieces") List<String> pieces) throws IOException {
    readEveryWay(String.join("", pieces).getBytes(StandardCharsets.UTF_8));
  }

  @Provide
  Arbitrary<List<String>> pieces() {
    return Arbitraries.of(
            "0", "1", "0.25", "\n", "\n", "\r", ",", ";", " ", "\t", "|", "\"", "#", "x", "y",
            "value", "−", "π", "/", "e", "D", "nan", "(", "[", ".")
        .list()
        .ofMaxSize(16);
  }

  @Property(seed = "4", tries = 1500)
  void damagedFiles(@ForAll("valid") byte[] valid, @ForAll @Size(max = 3) List<Long> seeds)
      throws IOException {
    byte[] bytes = valid.clone();
    for (long seed : seeds) {
      SplittableRandom random = new SplittableRandom(seed);
      int at = random.nextInt(bytes.length);
      switch (random.nextInt(5)) {
        case 0 -> bytes = Arrays.copyOf(bytes, at + 1);
        case 1 -> bytes[at] = (byte) random.nextInt();
        default -> bytes[at] = bytes[random.nextInt(bytes.length)];
      }
    }
    readEveryWay(bytes);
  }

  @Provide
  Arbitrary<byte[]> valid() {
    return Arbitraries.of(
        Samples.npy("'<f8'", false, "(3, 2)", 1, 2, 3, 4, 1, 2),
        Samples.npy("'>i4'", true, "(2,)", 1),
        "x,y,value\n0,0,1\n0,1,2\n.25,0,3\n.25,1,4\n1,0,1\n1,1,2\n"
            .getBytes(StandardCharsets.UTF_8),
        "id,x,y,u,note\na,0,0,1,\nb,0,1,2,p q\nc,.25,0,3\nd,.25,1,4,\"r\"\n"
            .getBytes(StandardCharsets.UTF_8),
        "Title\r\n1,5;2\r\n3;4\r\n".getBytes(StandardCharsets.UTF_16),
        "x\n0\n0,25\n1\n".getBytes(StandardCharsets.UTF_8));
  }

  @Property(seed = "5")
  void longRuns(@ForAll("runs") String run) throws IOException {
    readEveryWay((run.repeat(20_000) + "\n0\n0.25 \n1\n").getBytes(StandardCharsets.UTF_8));
  }

  @Provide
  Arbitrary<String> runs() {
    return Arbitraries.of("1", "(", "[", "\"", "x_", "#", "-", "1,", "x ", "1.");
  }
}
