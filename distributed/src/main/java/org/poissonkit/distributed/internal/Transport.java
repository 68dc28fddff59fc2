package org.poissonkit.distributed.internal;

import java.nio.DoubleBuffer;

/** The few calls of MPI that a solve needs. One thread uses it at a time. */
public interface Transport {
  /** This process's number, from 0. */
  int rank();

  /** The number of processes. */
  int size();

  /** What {@link #sendReceive} sends. Its capacity, the same on all ranks, bounds every message. */
  DoubleBuffer outgoing();

  /** Where {@link #sendReceive} receives. */
  DoubleBuffer incoming();

  /**
   * Sends a given number of values to one rank while receiving from another. A count of 0 is no
   * message.
   */
  void sendReceive(int sent, int to, int received, int from);

  /** Every rank's few values, one rank after another. */
  double[] allGather(double[] values);

  /** Overwrites a few values with those of one rank. */
  void broadcast(double[] values, int root);

  /** Ends every process of the job. */
  void abort(int status);

  /** Leaves the job, together with all other ranks. */
  void finish();
}
