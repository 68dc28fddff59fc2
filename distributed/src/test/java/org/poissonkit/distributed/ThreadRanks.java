package org.poissonkit.distributed;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.poissonkit.distributed.internal.Transport;

/** A stand-in for MPI in which each rank is a thread, and messages are as short as a test likes. */
final class ThreadRanks implements Transport {
  /** How a job ended: what was reported, by which rank, and whether it was aborted. */
  record Ending(
      List<Throwable> reports, List<Integer> reporters, List<Integer> statuses, boolean aborted) {}

  private static final class Aborted extends Error {
    private static final long serialVersionUID = 1;
  }

  private final int rank;
  private final List<BlockingQueue<double[]>> channels;
  private final Thread[] threads;
  private final AtomicInteger abortStatus;
  private final DoubleBuffer outgoing;
  private final DoubleBuffer incoming;

  private ThreadRanks(
      int rank,
      List<BlockingQueue<double[]>> channels,
      Thread[] threads,
      AtomicInteger abortStatus,
      int capacity) {
    this.rank = rank;
    this.channels = channels;
    this.threads = threads;
    this.abortStatus = abortStatus;
    outgoing = DoubleBuffer.allocate(capacity);
    incoming = DoubleBuffer.allocate(capacity);
  }

  /** Runs a program that must succeed. */
  static void run(int ranks, int capacity, Consumer<World> program) {
    Ending ending = attempt(ranks, capacity, program);
    if (!ending.reports().isEmpty()) {
      throw new AssertionError(
          "failed on rank " + ending.reporters().get(0), ending.reports().get(0));
    }
  }

  static Ending attempt(int ranks, int capacity, Consumer<World> program) {
    List<BlockingQueue<double[]>> channels =
        Stream.<BlockingQueue<double[]>>generate(LinkedBlockingQueue::new)
            .limit((long) ranks * ranks)
            .toList();
    Collection<Throwable> reports = new ConcurrentLinkedQueue<>();
    Collection<Integer> reporters = new ConcurrentLinkedQueue<>();
    Collection<Integer> statuses = new ConcurrentLinkedQueue<>();
    AtomicInteger abortStatus = new AtomicInteger();
    Thread[] threads = new Thread[ranks];
    for (int r = 0; r < ranks; r++) {
      World world = new World(new ThreadRanks(r, channels, threads, abortStatus, capacity));
      threads[r] =
          new Thread(
              () -> {
                try {
                  statuses.add(
                      world.host(
                          program,
                          failure -> {
                            if (!(failure instanceof Aborted)) {
                              reports.add(failure);
                              reporters.add(world.rank());
                            }
                            return 2;
                          }));
                } catch (Aborted e) {
                  statuses.add(abortStatus.get());
                }
              });
    }
    Stream.of(threads).forEach(Thread::start);
    try {
      for (Thread thread : threads) {
        thread.join();
      }
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
    assertThat(abortStatus.get() != 0 || channels.stream().allMatch(Collection::isEmpty))
        .as("every message was received")
        .isTrue();
    return new Ending(
        List.copyOf(reports),
        List.copyOf(reporters),
        List.copyOf(statuses),
        abortStatus.get() != 0);
  }

  private void send(double[] values, int to) {
    channels.get(rank * size() + to).add(values.clone());
  }

  private double[] receive(int count, int from) {
    try {
      double[] message = channels.get(from * size() + rank).poll(60, TimeUnit.SECONDS);
      assertThat(message).as("a message from rank %d", from).hasSize(count);
      return message;
    } catch (InterruptedException e) {
      throw new Aborted();
    }
  }

  @Override
  public int rank() {
    return rank;
  }

  @Override
  public int size() {
    return threads.length;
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
    if (sent > 0) {
      double[] message = new double[sent];
      outgoing.get(0, message);
      send(message, to);
    }
    if (received > 0) {
      incoming.put(0, receive(received, from));
    }
  }

  @Override
  public double[] allGather(double[] values) {
    IntStream.range(0, size()).forEach(to -> send(values, to));
    return IntStream.range(0, size())
        .mapToObj(from -> receive(values.length, from))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  @Override
  public void broadcast(double[] values, int root) {
    IntStream.range(0, rank == root ? size() : 0).forEach(to -> send(values, to));
    System.arraycopy(receive(values.length, root), 0, values, 0, values.length);
  }

  @Override
  public void abort(int status) {
    if (abortStatus.compareAndSet(0, status)) {
      Stream.of(threads).forEach(Thread::interrupt);
    }
    throw new Aborted();
  }

  @Override
  public void finish() {}
}
