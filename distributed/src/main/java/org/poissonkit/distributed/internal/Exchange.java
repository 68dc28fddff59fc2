package org.poissonkit.distributed.internal;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;

/**
 * Moves views between ranks. They go as a stream of values, cut into messages that fit the
 * transport's buffers, so no count comes near MPI's 32-bit limit however large a view is.
 */
final class Exchange {
  private final Transport transport;
  private long bytesSent;

  Exchange(Transport transport) {
    this.transport = transport;
  }

  int rank() {
    return transport.rank();
  }

  /** The most values in one message. */
  int capacity() {
    return transport.outgoing().capacity();
  }

  /** What has gone to other ranks so far. */
  long bytesSent() {
    return bytesSent;
  }

  /** The largest of every rank's number. */
  double largest(double own) {
    return Arrays.stream(transport.allGather(new double[] {own})).max().orElseThrow();
  }

  /** Sends some views to one rank, while it fills others from a second, or from itself. */
  void swap(List<RegionView> sent, int to, List<RegionView> received, int from) {
    if (to == rank()) {
      for (int n = 0; n < sent.size(); n++) {
        sent.get(n).copyTo(received.get(n));
      }
      return;
    }
    Cursor source = new Cursor(sent);
    Cursor target = new Cursor(received);
    bytesSent += source.left * Double.BYTES;
    while (source.left > 0 || target.left > 0) {
      int going = (int) Math.min(capacity(), source.left);
      int coming = (int) Math.min(capacity(), target.left);
      source.move(going, transport.outgoing(), true);
      transport.sendReceive(going, to, coming, from);
      target.move(coming, transport.incoming(), false);
    }
  }

  /** A place in the rows of some views. */
  private static final class Cursor {
    private final List<RegionView> views;
    private long left;
    private int view;
    private int row;
    private int column;

    Cursor(List<RegionView> views) {
      this.views = views;
      views.forEach(each -> left += each.region().count());
    }

    /** Copies the next values to the start of a buffer, or from it. */
    void move(int count, DoubleBuffer buffer, boolean packing) {
      for (int done = 0; done < count; ) {
        while (row == views.get(view).rows()) {
          view++;
          row = 0;
        }
        RegionView current = views.get(view);
        int width = current.region().x().size();
        int run = Math.min(count - done, width - column);
        if (packing) {
          buffer.put(done, current.values(), current.row(row) + column, run);
        } else {
          buffer.get(done, current.values(), current.row(row) + column, run);
        }
        done += run;
        row += (column + run) / width;
        column = (column + run) % width;
      }
      left -= count;
    }
  }
}
