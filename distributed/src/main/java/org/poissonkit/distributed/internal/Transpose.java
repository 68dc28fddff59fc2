package org.poissonkit.distributed.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.poissonkit.api.internal.Memory;

/**
 * An all-to-all within a team of ranks that makes one axis whole, at the price of splitting
 * another, and the all-to-all that undoes it.
 *
 * <p>It works a piece at a time: the piece is transposed, processed, and sent back to where it came
 * from. So it needs memory for one piece and not for a second block, and a piece is worked on while
 * it is in cache.
 */
final class Transpose {
  /** Rows along x that are shorter than this waste cache lines and vector lanes. */
  private static final int SHORTEST_ROW = 32;

  private final Exchange exchange;
  private final int[] team;
  private final int member;
  private final int joinedAxis;
  private final int splitAxis;
  private final Region unknowns;
  private final Range[] held;
  private final int thickness;
  private final double[] piece;

  /**
   * Plans the transposes of the unknowns.
   *
   * @param breadth the most points along the third axis; the same for the whole team
   */
  Transpose(
      Exchange exchange,
      Decomposition pencils,
      Region unknowns,
      int joinedAxis,
      int splitAxis,
      int breadth) {
    this.exchange = exchange;
    this.unknowns = unknowns;
    this.joinedAxis = joinedAxis;
    this.splitAxis = splitAxis;
    team = pencils.team(exchange.rank(), joinedAxis);
    member = Arrays.binarySearch(team, exchange.rank());
    held =
        Arrays.stream(team)
            .mapToObj(rank -> pencils.block(rank).intersect(unknowns).along(joinedAxis))
            .toArray(Range[]::new);
    // A piece holds a full message for each partner, and is no larger than that needs.
    long wanted =
        (long) exchange.capacity() * Math.max(4, Math.max(pencils.rows(), pencils.columns()));
    long section = (long) breadth * unknowns.along(joinedAxis).size();
    int step = splitAxis == 0 ? Math.min(SHORTEST_ROW, exchange.capacity()) : 1;
    int share = unknowns.along(splitAxis).largestPart(team.length);
    thickness =
        team.length == 1
            ? share
            : (int) Math.min(share, Math.max(1, wanted / section / step) * step);
    piece = Memory.doubles(team.length == 1 ? 0 : section * thickness, "a transpose");
  }

  /** The most points of a piece along the split axis. */
  int thickness() {
    return thickness;
  }

  /**
   * Transposes a view piece by piece, runs some work in place on the whole grid lines of each
   * piece, and transposes it back. The view must be whole along the split axis.
   */
  void inPieces(RegionView home, Consumer<RegionView> work) {
    if (team.length == 1) {
      work.accept(home);
      return;
    }
    for (int done = 0;
        done < unknowns.along(splitAxis).largestPart(team.length);
        done += thickness) {
      Region lines =
          home.region()
              .with(joinedAxis, unknowns.along(joinedAxis))
              .with(splitAxis, share(member, done));
      RegionView joined = new RegionView(piece, lines);
      int skipped = done;
      IntFunction<RegionView> ofHome = partner -> home.within(splitAxis, share(partner, skipped));
      IntFunction<RegionView> ofJoined = partner -> joined.within(joinedAxis, held[partner]);
      allToAll(ofHome, ofJoined);
      work.accept(joined);
      allToAll(ofJoined, ofHome);
    }
  }

  private Range share(int partner, int skipped) {
    Range all = unknowns.along(splitAxis).part(partner, team.length);
    return all.intersect(new Range(all.first() + skipped, all.first() + skipped + thickness));
  }

  /** Pairwise exchange: at each step, every rank sends to one partner and receives from one. */
  private void allToAll(IntFunction<RegionView> sent, IntFunction<RegionView> received) {
    for (int step = 0; step < team.length; step++) {
      int to = (member + step) % team.length;
      int from = Math.floorMod(member - step, team.length);
      exchange.swap(List.of(sent.apply(to)), team[to], List.of(received.apply(from)), team[from]);
    }
  }
}
