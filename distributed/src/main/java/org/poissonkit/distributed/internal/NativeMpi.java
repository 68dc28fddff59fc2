package org.poissonkit.distributed.internal;

import com.sun.jna.Pointer;
import com.sun.jna.ptr.IntByReference;
import com.sun.jna.ptr.PointerByReference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.poissonkit.api.UnsupportedProblemException;

/**
 * The system's MPI, through JNA. The two families of libraries differ in their handles alone: Open
 * MPI's are the addresses of symbols, and MPICH's are fixed integers.
 */
public final class NativeMpi implements Transport {
  /**
   * The values in one message, which make 256 KiB. That is long enough to use a network's full
   * bandwidth, and short enough to be unpacked from the cache.
   */
  private static final int MESSAGE_VALUES = 1 << 15;

  private static final int THREAD_SERIALIZED = 2;
  private static final int TAG = 0;

  /** {@code MPI_COMM_WORLD}, {@code MPI_DOUBLE} and {@code MPI_PROC_NULL}. */
  private record Handles(Object world, Object doubles, int nobody) {
    static Handles of(MpiLibrary library) {
      return library.isOpenMpi()
          ? new Handles(
              library.symbols().getGlobalVariableAddress("ompi_mpi_comm_world"),
              library.symbols().getGlobalVariableAddress("ompi_mpi_double"),
              -2)
          : new Handles(0x44000000, 0x4c00080b, -1);
    }
  }

  private final MpiLibrary library;
  private final Handles handles;
  private final boolean startedHere;
  private final Object communicator;
  private final int rank;
  private final int size;
  private final DoubleBuffer outgoing = direct(MESSAGE_VALUES);
  private final DoubleBuffer incoming = direct(MESSAGE_VALUES);

  /** Room for an {@code MPI_Status} of either family. */
  private final DoubleBuffer status = direct(8);

  private boolean finished;

  private NativeMpi(MpiLibrary library) {
    this.library = library;
    handles = Handles.of(library);
    if (ask("MPI_Finalized") != 0) {
      throw new IllegalStateException("MPI has ended in this process, and cannot start again");
    }
    startedHere = ask("MPI_Initialized") == 0;
    if (startedHere) {
      ask("MPI_Init_thread", Pointer.NULL, Pointer.NULL, THREAD_SERIALIZED);
    }
    // A communicator of our own keeps our messages apart from those of a host program.
    if (library.isOpenMpi()) {
      PointerByReference copy = new PointerByReference();
      call("MPI_Comm_dup", handles.world(), copy);
      communicator = copy.getValue();
    } else {
      communicator = ask("MPI_Comm_dup", handles.world());
    }
    rank = ask("MPI_Comm_rank", communicator);
    size = ask("MPI_Comm_size", communicator);
  }

  /**
   * Joins the job that an environment describes.
   *
   * @throws UnsupportedProblemException if no fitting library is installed
   */
  public static Transport join(Map<String, String> environment) {
    MpiLibrary library = MpiLibrary.load(environment);
    try {
      NativeMpi mpi = new NativeMpi(library);
      MpiLibrary.requireJoined(environment, mpi.size, library.file());
      return mpi;
    } catch (UnsatisfiedLinkError e) {
      throw new UnsupportedProblemException(
          library.file() + " is not an MPI library: " + e.getMessage());
    }
  }

  private static DoubleBuffer direct(int values) {
    return ByteBuffer.allocateDirect(values * Double.BYTES)
        .order(ByteOrder.nativeOrder())
        .asDoubleBuffer();
  }

  private void call(String function, @Nullable Object... arguments) {
    // Calling MPI after it has finished would end the process, or crash it.
    if (finished) {
      throw new IllegalStateException("this world has ended: use it only inside World.run");
    }
    int code = library.symbols().getFunction(function).invokeInt(arguments);
    if (code != 0) {
      throw new IllegalStateException(
          function + " of " + library.file() + " failed with code " + code);
    }
  }

  /** Calls a function whose last argument receives an integer. */
  private int ask(String function, @Nullable Object... arguments) {
    IntByReference answer = new IntByReference();
    @Nullable Object[] all = Arrays.copyOf(arguments, arguments.length + 1);
    all[arguments.length] = answer;
    call(function, all);
    return answer.getValue();
  }

  @Override
  public int rank() {
    return rank;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public DoubleBuffer outgoing() {
    return outgoing;
  }

  @Override
  public DoubleBuffer incoming() {
    return incoming;
  }

  @Override
  public void sendReceive(int sent, int to, int received, int from) {
    call(
        "MPI_Sendrecv",
        outgoing.clear(),
        sent,
        handles.doubles(),
        sent > 0 ? to : handles.nobody(),
        TAG,
        incoming.clear(),
        received,
        handles.doubles(),
        received > 0 ? from : handles.nobody(),
        TAG,
        communicator,
        status);
  }

  @Override
  public double[] allGather(double[] values) {
    double[] all = new double[Math.multiplyExact(values.length, size)];
    Object type = handles.doubles();
    call("MPI_Allgather", values, values.length, type, all, values.length, type, communicator);
    return all;
  }

  @Override
  public void broadcast(double[] values, int root) {
    call("MPI_Bcast", values, values.length, handles.doubles(), root, communicator);
  }

  @Override
  public void abort(int exitStatus) {
    call("MPI_Abort", handles.world(), exitStatus);
  }

  @Override
  public void finish() {
    // The communicator is freed because a host program may call us at every time step, and MPICH
    // has only about 2000.
    call(
        "MPI_Comm_free",
        communicator instanceof Pointer address
            ? new PointerByReference(address)
            : new IntByReference((Integer) communicator));
    if (startedHere) {
      call("MPI_Finalize");
    }
    finished = true;
  }
}
